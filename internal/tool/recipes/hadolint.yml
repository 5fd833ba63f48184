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
