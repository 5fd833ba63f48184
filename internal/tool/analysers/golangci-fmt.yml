title: golangci-lint fmt
kind: formatter
commands: [golangci-lint fmt]
each-file: true
exit-codes: [0, 1]
