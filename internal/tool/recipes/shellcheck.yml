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
