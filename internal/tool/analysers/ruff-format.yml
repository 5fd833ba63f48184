title: ruff format
kind: formatter
commands: [ruff format]
wraps: [ruff, flake8]
each-file: true
diff:
  file-errors: ['^error: Failed to (?:parse|format|read) (.+?\.\w+):']
  routine: ['\d+ files? already formatted\.?$', All checks passed]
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
