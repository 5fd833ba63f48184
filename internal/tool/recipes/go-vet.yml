recipes:
  - language: go
    order: 30
    tried: true
    typed-as: go vet
    built-in: true
    reach: module
    unless: golangci-lint
    run: go vet ./...
