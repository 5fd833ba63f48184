title: Hadolint
kind: linter
rule-prefix: DL
wraps: [shellcheck]
each-file: true
exit-codes: [0, 1]
rules:
  - {means: unparsed, ids: [DL1000]}
positions: {exact-first-line: true}
manual:
  command: hadolint -f json Dockerfile > hadolint.json
  reports: hadolint-json:hadolint.json
  also-read: Default, SARIF, Checkstyle
