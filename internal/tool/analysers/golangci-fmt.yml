title: golangci-lint fmt
kind: formatter
