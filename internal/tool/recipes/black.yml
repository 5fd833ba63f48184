recipes:
  - language: python
    order: 60
    tried: true
    package: black
    has-defaults: true
    sections:
      - {file: pyproject.toml, key: tool.black}
    format: diff
    run: "{exec}black --diff --quiet ."
