title: ShellCheck
kind: linter
rule-prefix: SC
exit-codes: [0, 1]
rules:
  - {means: unparsed, ids: [SC1070, SC1072, SC1073, SC1088, SC1089]}
  # Its Checkstyle XML has these ids. The last is for a file that it cannot read.
  - {means: unparsed, ids: [ShellCheck.SC1070, ShellCheck.SC1072, ShellCheck.SC1073, ShellCheck.SC1088, ShellCheck.SC1089]}
  - {means: skipped, ids: [ShellCheck]}
output:
  crashes: ['.*: openBinaryFile: ']
rule-pages:
  - {ids: '.+', url: 'https://www.shellcheck.net/wiki/$0'}
positions: {columns: {sarif: characters}}
manual:
  command: shellcheck -f json1 *.sh > shellcheck.json
  reports: shellcheck.json
  also-read: Default, `json`, `gcc`, `checkstyle`
  tried: '0.9.0'
recipes:
  - language: shell
    order: 10
    tried: true
    has-defaults: true
    configs: "{,.}shellcheckrc"
    reach: subtree
    files: "**/*.{sh,bash}"
    fail-on: info
    run: shellcheck --format=json1 --external-sources {files}
    install: sudo apt-get update && sudo apt-get install -y shellcheck
