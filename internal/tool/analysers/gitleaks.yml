title: Gitleaks
kind: scanner
exit-codes: [0, 1]
exit-code-options: [--exit-code, --leaks-exit-code]
secrets: {names: [leaks]}
