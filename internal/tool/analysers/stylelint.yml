title: Stylelint
kind: linter
