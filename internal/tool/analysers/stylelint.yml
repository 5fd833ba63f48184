title: Stylelint
kind: linter
each-file: true
exit-codes: [0, 2]
rules:
  - {means: unparsed, ids: [CssSyntaxError, stylelint.rules.CssSyntaxError]}
messages:
  - {means: unparsed, starts: ['.* \(CssSyntaxError\)$']}
manual:
  command: stylelint -f json --compute-edit-info -o stylelint.json "**/*.css"
  reports: stylelint.json
  also-read: '`unix`'
  tried: '17.16.0'
