title: Checkov
kind: scanner
output:
  advice: {'Check: CKV': run Checkov with -o sarif}
