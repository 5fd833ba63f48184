title: Black
kind: formatter
