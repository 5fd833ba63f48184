title: Prettier
kind: formatter
each-file: true
diff:
  file-errors: ['^\[error\] (.+?\.\w+): ']
  routine: ['Checking formatting\.\.\.', 'All matched files use ', '.* \d+ms( \(unchanged\))?$']
manual:
  command: prettier --write . && git diff > prettier.diff
  reports: diff:prettier.diff
  also-read: '`--check`'
  tried: '3.10.3'
recipes:
  - language: javascript
    order: 60
    tried: true
    package: prettier
    has-defaults: true
    configs: "{.prettierrc,.prettierrc.*,prettier.config.*}"
    sections:
      - {file: package.json, key: prettier}
    also-reads: "{.prettierignore,.editorconfig}"
    reach: subtree
    files: "**"
    format: diff
    run: |-
      {exec}prettier --list-different --ignore-unknown {files} | while IFS= read -r f; do
        {exec}prettier "./$f" < /dev/null | diff -u -L "$f" -L "$f" "./$f" - || true
      done
