title: isort
kind: formatter
each-file: true
exit-codes: [0, 1]
diff:
  errors: [Broken \d+ paths]
  routine: ['Skipped \d+ files?']
  announcements: ['ERROR: .* Imports are incorrectly sorted']
recipes:
  - language: python
    order: 70
    tried: true
    package: isort
    configs: .isort.cfg
    sections:
      - {file: pyproject.toml, key: tool.isort}
      - {file: "{setup.cfg,tox.ini}", key: "*isort"}
    files: "**/*.{py,pyi}"
    format: diff
    run: "{exec}isort --diff --filter-files {files}"
