title: Pylint
kind: linter
