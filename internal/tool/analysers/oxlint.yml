title: Oxlint
kind: linter
exit-codes: [0, 1]
messages:
  - means: unparsed
    files: [.js, .jsx, .mjs, .cjs, .ts, .tsx, .mts, .cts, .vue, .svelte, .astro]
    errors-only: true
    starts:
      - Expected `.+` but found `
      - Unexpected token
      - 'Unterminated '
      - 'Invalid Character '
      - Expected a semicolon or an implicit semicolon
manual:
  command: oxlint -f json > oxlint.json
  reports: oxlint.json
  also-read: '`unix`, `gitlab`, `checkstyle`'
  tried: '1.98.0'
recipes:
  - language: javascript
    order: 30
    tried: true
    package: oxlint
    has-defaults: true
    configs: "{.oxlintrc.{json,jsonc},oxlint.config.ts}"
    reach: subtree
    run: "{exec}oxlint --format json"
