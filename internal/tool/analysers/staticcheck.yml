title: Staticcheck
kind: linter
