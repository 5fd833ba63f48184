title: RuboCop
kind: linter
