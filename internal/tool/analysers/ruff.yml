title: Ruff
kind: linter
wraps: [flake8]
each-file: true
exit-codes: [0, 1]
rules:
  # Code that is too new for the oldest Python that is to run it still parses.
  - {means: unparsed, ids: [invalid-syntax], unless: ['.*\(syntax was added in Python']}
  - {means: unparsed, ids: [syntax-error], ambiguous: true}
  - {means: skipped, ids: [io-error]}
output:
  crashes: [ruff failed$]
positions:
  line-breaks: "\r"
  counts-through-cells: true
  exact-first-line: true
  columns: {sarif: characters, rdjson: characters}
secrets: {rules: '(?i)\bS10[567]\b'}
manual:
  command: ruff check --output-format sarif > ruff.sarif
  reports: ruff.sarif
  also-read: Default, `json`, `json-lines`, `rdjson`, `gitlab`
recipes:
  - language: python
    order: 10
    package: ruff
    has-defaults: true
    configs: "{,.}ruff.toml"
    sections:
      - {file: pyproject.toml, key: tool.ruff}
    reach: subtree
    run: "{exec}ruff check --no-fix --no-fix-only --output-format sarif ."
caches: [.ruff_cache]
build-folder-variables: [RUFF_CACHE_DIR]
