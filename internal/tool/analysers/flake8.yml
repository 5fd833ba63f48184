title: flake8
kind: linter
