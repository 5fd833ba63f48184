title: RuboCop
kind: linter
exit-codes: [0, 1]
rules:
  - {means: unparsed, ids: [Lint/Syntax]}
positions: {exact-first-line: true}
manual:
  command: rubocop -f json -o rubocop.json
  reports: rubocop.json
  also-read: Default, `emacs`
  tried: '1.39.0'
