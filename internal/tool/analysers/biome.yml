title: Biome
kind: linter
exit-codes: [0, 1]
rules:
  - means: unparsed
    ids: [parse]
    ambiguous: true
    # It reads dozens of kinds of file, and more with each version, so those of other languages are listed instead.
    except-files: [.c, .cc, .cpp, .cs, .go, .h, .hpp, .java, .kt, .lua, .php, .py, .pyi, .rb, .rs, .sh, .sql, .swift, .tf]
  - {means: skipped, ids: [internalError/io, internalError/panic]}
output:
  crashes: ['Diagnostics not shown: ']
positions: {exact-first-line: true, columns: {rdjson: characters}}
manual:
  command: biome lint --reporter=rdjson > biome.json
  reports: biome.json
  also-read: Default, `json` (also of 1.9.4), `sarif`, `github`, `gitlab`, `checkstyle`
  tried: '2.6.11'
recipes:
  - language: javascript
    order: 20
    tried: true
    package: "@biomejs/biome"
    configs: "{,.}biome.{json,jsonc}"
    reach: subtree
    run: "{exec}biome lint --max-diagnostics=none --reporter=rdjson ."
