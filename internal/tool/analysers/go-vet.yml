title: go vet
kind: linter
