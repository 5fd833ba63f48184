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
caches: [.eslintcache]
