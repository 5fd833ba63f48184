title: Bandit
kind: scanner
each-file: true
exit-codes: [0, 1]
output:
  advice: {'>> Issue: [B': run Bandit with -f custom}
positions: {columns: {sarif: bytes}}
secrets: {rules: '(?i)\bB10[567]\b'}
