recipes:
  - language: javascript
    order: 30
    tried: true
    package: oxlint
    has-defaults: true
    configs: "{.oxlintrc.{json,jsonc},oxlint.config.ts}"
    reach: subtree
    run: "{exec}oxlint --format json"
