title: Prettier
kind: formatter
