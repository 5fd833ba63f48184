title: govulncheck
kind: scanner
exit-codes: [0, 3]
positions: {columns: {sarif: bytes}}
