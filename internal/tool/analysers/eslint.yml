title: ESLint
kind: linter
exit-codes: [0, 1]
output:
  crashes: [Oops! Something went wrong!]
  advice: {'potentially fixable with the `--fix`': run ESLint with -f json}
sarif: {goes-on-after-errors: true, notifies-of-findings: true}
rule-pages:
  # The rules of plugins have a slash.
  - {ids: '^[^/]+$', url: 'https://eslint.org/docs/latest/rules/$0'}
positions: {line-breaks: "\r\u2028\u2029", exact-first-line: true}
manual:
  command: eslint -f json-with-metadata -o eslint.json .
  reports: eslint.json
  also-read: Default, `json`, SARIF
  tried: '10.17.0'
recipes:
  - title: ESLint 9
    tried: true
    language: javascript
    order: 10
    package: eslint
    configs: eslint.config.{js,mjs,cjs,ts,mts,cts}
    run: "{exec}eslint --format json-with-metadata ."
  - title: ESLint with `.eslintrc`
    language: javascript
    order: 10
    package: eslint
    configs: .eslintrc{,.js,.cjs,.json,.yml,.yaml}
    sections:
      - {file: package.json, key: eslintConfig}
    also-reads: .eslintignore
    reach: subtree
    run: "{exec}eslint --format json-with-metadata ."
    variants:
      - when: {file: tsconfig.json}
        run: "{exec}eslint --format json-with-metadata --ext .js,.jsx,.cjs,.mjs,.ts,.tsx ."
caches: [.eslintcache, .eslint_d]
