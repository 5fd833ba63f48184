title: actionlint
kind: linter
rules:
  # It uses this id for unknown keys too.
  - {means: unparsed, ids: [syntax-check], starts: [could not parse as YAML]}
positions: {exact-first-line: true}
