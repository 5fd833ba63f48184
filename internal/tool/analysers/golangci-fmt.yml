title: golangci-lint fmt
kind: formatter
commands: [golangci-lint fmt]
# It is not each-file: goimports reads the rest of the package.
exit-codes: [0, 1]
recipes:
  # "golangci-lint run" reports only the first unformatted place in each file.
  - language: go
    order: 15
    tried: true
    sections:
      - {file: ".golangci.{yml,yaml,toml,json}", key: formatters.enable}
    reach: module
    format: diff
    run: golangci-lint fmt --diff
    install: go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@latest
