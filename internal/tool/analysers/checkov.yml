title: Checkov
kind: scanner
exit-codes: [0, 1]
output:
  advice: {'Check: CKV': run Checkov with -o sarif}
