title: shfmt
kind: formatter
each-file: true
exit-codes: [0, 1]
recipes:
  - language: shell
    order: 20
    tried: true
    has-defaults: true
    sections:
      - {file: .editorconfig, key: "*.shell_variant"}
      - {file: .editorconfig, key: "*.switch_case_indent"}
      - {file: .editorconfig, key: "*.binary_next_line"}
      - {file: .editorconfig, key: "*.space_redirects"}
    reach: subtree
    files: "**/*.{sh,bash}"
    format: diff
    run: shfmt -d {files}
    install: sudo apt-get update && sudo apt-get install -y shfmt
