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
