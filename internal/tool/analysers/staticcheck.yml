title: Staticcheck
kind: linter
exit-codes: [0, 1]
rules:
  - {means: unparsed and stopped, ids: [compile], files: [.go, go.mod, no-file]}
rule-pages:
  - {ids: '^[^a-z]+$', url: 'https://staticcheck.dev/docs/checks/#$0'}
positions: {columns: {sarif: bytes}}
manual:
  command: staticcheck -f json ./... > staticcheck.json 2>&1
  reports: staticcheck-json:staticcheck.json
  also-read: Default*, SARIF*
  tried: '2026.2.2'
recipes:
  - language: go
    order: 20
    tried: true
    configs: staticcheck.conf
    reach: module
    format: staticcheck-json
    fail-on: warning
    run: staticcheck -f json ./...
    install: go install honnef.co/go/tools/cmd/staticcheck@latest
