title: PHP_CodeSniffer
kind: linter
names: [php_codesniffer]
rules:
  - {means: unparsed, ids: [Generic.PHP.Syntax.PHPSyntax, Internal.Tokenizer.Exception]}
  - {means: skipped, ids: [Internal.Exception]}
messages:
  - {means: unparsed, starts: [PHP (Parse|syntax) error]}
output:
  advice: {'FILE: ...': run PHP_CodeSniffer with --report=checkstyle}
manual:
  command: phpcs -q --report=json src > phpcs.json
  reports: phpcs.json
  also-read: Default, `emacs`, `checkstyle`
  tried: '3.7.1'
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
