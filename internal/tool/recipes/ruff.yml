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
