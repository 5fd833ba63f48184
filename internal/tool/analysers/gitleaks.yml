title: Gitleaks
kind: scanner
exit-codes: [0, 1]
secrets: {names: [leaks]}
