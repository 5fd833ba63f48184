title: shfmt
kind: formatter
