title: OSV-Scanner
kind: scanner
