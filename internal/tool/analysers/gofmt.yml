title: gofmt
kind: formatter
each-file: true
manual:
  command: gofmt -d . > gofmt.diff
  reports: diff:gofmt.diff
  also-read: '`-l`'
  tried: '1.26.8'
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
