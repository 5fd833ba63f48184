title: Brakeman
kind: scanner
output:
  advice: {== Brakeman Report ==: run Brakeman with -f sarif}
