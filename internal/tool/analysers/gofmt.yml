title: gofmt
kind: formatter
