title: ruff format
kind: formatter
