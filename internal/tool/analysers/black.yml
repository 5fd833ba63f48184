title: Black
kind: formatter
each-file: true
diff:
  file-errors: ['^error: cannot format (.+?\.\w+):']
  routine:
    - All done!
    - \d+ files? (would be )?left unchanged\.?$
    - No Python files are present
    - Skipping \.ipynb files
    - You can fix this by running
manual:
  command: black --diff -q . > black.diff
  reports: diff:black.diff
  also-read: '`--check`*'
  tried: '23.1.0'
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
