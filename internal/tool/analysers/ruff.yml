title: Ruff
kind: linter
