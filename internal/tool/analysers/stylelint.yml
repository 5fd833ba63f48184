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
recipes:
  - language: javascript
    order: 50
    tried: true
    package: stylelint
    configs: "{.stylelintrc,.stylelintrc.*,stylelint.config.*}"
    sections:
      - {file: package.json, key: stylelint}
    also-reads: .stylelintignore
    reach: subtree
    files: "**/*.{css,scss,less}"
    run: "{exec}stylelint --formatter json --allow-empty-input {files}"
caches: [.stylelintcache]
