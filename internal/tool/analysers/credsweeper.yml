title: CredSweeper
kind: scanner
secrets: {names: [credsweeper]}
