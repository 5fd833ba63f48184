title: yamllint
kind: linter
each-file: true
exit-codes: [0, 1, 2]
rules:
  # mypy has this id too, for "syntax error in type comment".
  - {means: unparsed, ids: [syntax], starts: ['(?i)syntax error'], unless: ['(?i)syntax error in type']}
positions: {exact-first-line: true}
manual:
  command: yamllint -f parsable . > yamllint.log
  reports: lines:yamllint.log
  also-read: Default
  tried: '1.29.0'
