recipes:
  - language: javascript
    order: 20
    tried: true
    package: "@biomejs/biome"
    configs: "{,.}biome.{json,jsonc}"
    reach: subtree
    run: "{exec}biome lint --max-diagnostics=none --reporter=rdjson ."
