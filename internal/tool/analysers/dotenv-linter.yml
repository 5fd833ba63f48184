title: dotenv-linter
kind: linter
secrets: {names: [dotenv]}
