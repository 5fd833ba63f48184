title: Oxlint
kind: linter
