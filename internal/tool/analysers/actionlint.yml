title: actionlint
kind: linter
# A workflow's findings depend on the local actions and workflows that it uses, so it does not check each file by itself.
exit-codes: [0, 1]
rules:
  # It uses this id for unknown keys too.
  - {means: unparsed, ids: [syntax-check], starts: [could not parse as YAML]}
output:
  crashes: ['could not (read|parse) config file "', 'could not read "', 'no project was found in any parent directories']
positions: {exact-first-line: true}
manual:
  command: actionlint -oneline > actionlint.log
  reports: lines:actionlint.log
  also-read: Default
  tried: 1.7.12
recipes:
  - tried: true
    configs: .github/actionlint.{yml,yaml}
    reach: repository
    run: actionlint -oneline
    # setup-go also puts the folder of installed programs on the PATH.
    toolchain: go
    install: go install github.com/rhysd/actionlint/cmd/actionlint@latest
