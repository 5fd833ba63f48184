title: markdownlint
kind: linter
commands: [markdownlint-cli2]
rule-prefix: MD
each-file: true
exit-codes: [0, 1]
manual:
  command: markdownlint --json . 2> markdownlint.json
  reports: markdownlint-json:markdownlint.json
  also-read: Default
  tried: CLI 0.48.0
