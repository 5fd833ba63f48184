recipes:
  - language: python
    order: 15
    package: ruff
    sections:
      - {file: pyproject.toml, key: tool.ruff.format}
      - {file: "{,.}ruff.toml", key: format}
    reach: subtree
    format: diff
    run: "{exec}ruff format --diff ."
