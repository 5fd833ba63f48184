title: isort
kind: formatter
