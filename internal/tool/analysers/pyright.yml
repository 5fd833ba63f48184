title: Pyright
kind: compiler
exit-codes: [0, 1]
messages:
  - means: unparsed
    files: [.py, .pyi]
    starts:
      - '"[(\[{]" was not closed'
      - Expected (expression|indented block|":")
      - Unexpected indent
      - 'Unindent '
      - String literal is unterminated
      - Statements must be separated
output:
  crashes: [File or directory ".*" does not exist]
rule-pages:
  - {ids: '.+', url: 'https://microsoft.github.io/pyright/#/configuration?id=$0'}
positions: {line-breaks: "\r"}
manual:
  command: pyright --outputjson > pyright.json
  reports: pyright.json
  also-read: Default
  tried: '1.1.414'
recipes:
  - language: python
    order: 50
    tried: true
    package: pyright
    configs: pyrightconfig.json
    sections:
      - {file: pyproject.toml, key: tool.pyright}
    run: "{exec}pyright --outputjson"
