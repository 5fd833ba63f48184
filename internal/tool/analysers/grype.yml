title: Grype
kind: scanner
