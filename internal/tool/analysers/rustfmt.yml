title: rustfmt
kind: formatter
