title: PHP CS Fixer
kind: formatter
each-file: true
exit-codes: [0, 8]
