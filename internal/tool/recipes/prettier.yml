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
