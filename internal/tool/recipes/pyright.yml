recipes:
  - language: python
    order: 50
    tried: true
    package: pyright
    configs: pyrightconfig.json
    sections:
      - {file: pyproject.toml, key: tool.pyright}
    run: "{exec}pyright --outputjson"
