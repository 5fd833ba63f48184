title: KICS
kind: scanner
