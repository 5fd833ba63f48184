title: Stylelint
kind: linter
each-file: true
exit-codes: [0, 2]
rules:
  - {means: unparsed, ids: [CssSyntaxError, stylelint.rules.CssSyntaxError]}
messages:
  - {means: unparsed, starts: ['.* \(CssSyntaxError\)$']}
rule-pages:
  # This leaves out the rules of plugins, which have a slash, and Stylelint's own errors.
  - {ids: '^[a-z]+(-[a-z]+)+$', url: 'https://stylelint.io/user-guide/rules/$0'}
manual:
  command: stylelint -f json --compute-edit-info -o stylelint.json "**/*.css"
  reports: stylelint.json
  also-read: '`unix`'
  tried: '17.16.0'
