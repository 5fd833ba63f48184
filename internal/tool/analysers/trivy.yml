title: Trivy
kind: scanner
