title: Hadolint
kind: linter
rule-prefix: DL
wraps: [shellcheck]
each-file: true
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
recipes:
  - language: docker
    has-defaults: true
    configs: .hadolint.{yml,yaml}
    files: "**/{Dockerfile,Containerfile,*.Dockerfile,*.dockerfile,Dockerfile.{dev,prod,test,ci}}"
    format: hadolint-json
    fail-on: info
    run: hadolint --format json {files}
    install: >-
      sudo curl -fsSL -o /usr/local/bin/hadolint
      https://github.com/hadolint/hadolint/releases/download/v2.12.0/hadolint-Linux-x86_64
      && sudo chmod +x /usr/local/bin/hadolint
