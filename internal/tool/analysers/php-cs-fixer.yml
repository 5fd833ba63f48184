title: PHP CS Fixer
kind: formatter
