title: golangci-lint
kind: linter
