recipes:
  - language: go
    order: 20
    tried: true
    configs: staticcheck.conf
    reach: module
    format: staticcheck-json
    fail-on: warning
    run: staticcheck -f json ./...
    install: go install honnef.co/go/tools/cmd/staticcheck@latest
