recipes:
  - language: go
    order: 40
    tried: true
    built-in: true
    reach: module
    unless: golangci-fmt
    files: "**/*.go"
    format: diff
    run: gofmt -d {files}
