title: Brakeman
kind: scanner
exit-codes: [0, 3]
output:
  advice: {== Brakeman Report ==: run Brakeman with -f sarif}
