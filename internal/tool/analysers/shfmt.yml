title: shfmt
kind: formatter
each-file: true
exit-codes: [0, 1]
