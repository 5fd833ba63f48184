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
