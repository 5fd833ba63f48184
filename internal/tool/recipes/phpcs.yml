recipes:
  - language: php
    order: 30
    tried: true
    package: squizlabs/php_codesniffer
    has-defaults: true
    configs: "{,.}phpcs.xml{,.dist}"
    fail-on: warning
    run: "{exec}phpcs -q --report=json --extensions=php --ignore='*/vendor/*' ."
    variants:
      - when: {file: "{,.}phpcs.xml{,.dist}", key: file}
        run: "{exec}phpcs -q --report=json"
