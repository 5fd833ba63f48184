title: Pylint
kind: linter
rules:
  # It repeats a syntax error in each file that imports the broken one.
  - {means: unparsed, ids: [E0001, syntax-error, parse-error], unless: ["(?s).*Cannot import '"]}
  # It goes on after a file that it cannot decode, but not into a package that it cannot load.
  - {means: unparsed, ids: [F0010], unless: ['(?s).*Unable to load file']}
  - {means: stopped, ids: [F0010], starts: ['(?s).*Unable to load file']}
  - {means: stopped, ids: [F0001, F0011, config-parse-error]}
  - {means: skipped, ids: [F0002, astroid-error]}
messages:
  - {means: unparsed, starts: ['\[E0001\(syntax-error\).*\] Parsing failed']}
output:
  crashes: [The config file .* doesn't exist!]
positions: {line-breaks: "\r", exact-first-line: true}
manual:
  command: pylint -f json src > pylint.json
  reports: pylint-json:pylint.json
  also-read: Default, `parseable`, `json2`*
  tried: '2.16.2'
recipes:
  - language: python
    order: 30
    tried: true
    package: pylint
    has-defaults: true
    configs: "{,.}pylintrc{,.toml}"
    sections:
      - {file: pyproject.toml, key: tool.pylint}
      - {file: "{setup.cfg,tox.ini}", key: pylint*}
    format: pylint-json
    fail-on: info
    run: >-
      {exec}pylint --output-format=json --recursive=y --ignore-patterns='^(\..+|venv|node_modules)$' .
