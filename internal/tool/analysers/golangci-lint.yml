title: golangci-lint
kind: linter
wraps: [staticcheck]
exit-codes: [0, 1]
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
