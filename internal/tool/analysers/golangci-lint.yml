title: golangci-lint
kind: linter
wraps: [staticcheck]
# It has no exit-codes, since its configuration can choose the one for findings.
rules:
  - {means: unparsed and stopped, ids: [typecheck], files: [.go, go.mod, no-file]}
messages:
  # Version 1 gives Code Climate issues no rule.
  - {means: stopped, starts: ['typecheck: ']}
output:
  crashes: [level=error msg=, 'ERRO (\[|Running error|Timeout)']
rule-pages:
  - {ids: '^typecheck$', url: ''}
  - {ids: '.+', url: 'https://golangci-lint.run/docs/linters/configuration/#$0'}
positions: {columns: {sarif: bytes}}
manual:
  command: golangci-lint run --output.json.path golangci.json
  reports: golangci.json
  also-read: Default, SARIF, Checkstyle, Code Climate
  tried: '2.15.0'
recipes:
  - title: golangci-lint 1
    language: go
    order: 10
    configs: &configs .golangci.{yml,yaml,toml,json}
    reach: module
    fail-on: info
    run: >-
      golangci-lint run --out-format=json
      --max-issues-per-linter=0 --max-same-issues=0 --uniq-by-line=false --new=false --new-from-rev= --new-from-patch=
      --fix=false --issues-exit-code=1 --allow-parallel-runners
    install: go install github.com/golangci/golangci-lint/cmd/golangci-lint@latest
    variants:
      - title: golangci-lint 2
        tried: true
        when: {file: *configs, key: version, word: "2"}
        run: >-
          golangci-lint run --output.json.path=stdout --output.text.path=stderr --show-stats=false --path-mode=abs
          --new-from-merge-base=
          --max-issues-per-linter=0 --max-same-issues=0 --uniq-by-line=false --new=false --new-from-rev= --new-from-patch=
          --fix=false --issues-exit-code=1 --allow-parallel-runners
        install: go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@latest
# Version 2.12 caches findings by a package's content, with the paths of whichever folder it saw first.
cache-variables: [GOLANGCI_LINT_CACHE]
