title: ESLint
kind: linter
