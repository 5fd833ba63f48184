title: tfsec
kind: scanner
