version: "2"

linters:
  default: standard
  enable:
    - errorlint
    - misspell

severity:
  default: error
  rules:
    - linters: [misspell, staticcheck]
      severity: warning
