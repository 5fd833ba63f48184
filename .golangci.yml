version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - errorlint
    - gocritic
    - misspell
    - modernize
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
  settings:
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    presets:
      # Unchecked Close, Print and the like.
      - std-error-handling
    rules:
      # Only the public packages must document every exported name.
      - path: ^internal/
        linters: [revive]
        text: "^exported:"

formatters:
  enable:
    - gofmt

run:
  tests: true

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
  uniq-by-line: false
