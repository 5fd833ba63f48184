title: gosec
kind: scanner
exit-codes: [0, 1]
output:
  advice: {'(Confidence: ': run gosec with -fmt sarif}
positions: {columns: {sarif: bytes}}
secrets: {rules: '(?i)\bG101\b'}
