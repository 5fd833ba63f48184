title: Hadolint
kind: linter
rule-prefix: DL
wraps: [shellcheck]
each-file: true
exit-codes: [0, 1]
rules:
  - {means: unparsed, ids: [DL1000]}
rule-pages:
  - {ids: '^DL\d+$', url: 'https://github.com/hadolint/hadolint/wiki/$0'}
  - {ids: '^SC\d+$', url: 'https://www.shellcheck.net/wiki/$0'}
positions: {exact-first-line: true}
manual:
  command: hadolint -f json Dockerfile > hadolint.json
  reports: hadolint-json:hadolint.json
  also-read: Default, SARIF, Checkstyle
