title: PHPStan
kind: compiler
rules:
  - {means: unparsed and stopped, ids: [phpstan.parse]}
messages:
  # Version 1 has no rules.
  - {means: unparsed and stopped, files: [.php], errors-only: true, starts: ['Syntax error, unexpected .* on line \d+$']}
rule-pages:
  - {ids: '.+', url: 'https://phpstan.org/error-identifiers/$0'}
manual:
  command: phpstan analyse --error-format=json --no-progress > phpstan.json
  reports: phpstan.json
  also-read: '`checkstyle`, `gitlab`'
recipes:
  - language: php
    order: 10
    package: phpstan/phpstan
    configs: "{,.}phpstan.{neon,neon.dist,dist.neon}"
    run: "{exec}phpstan analyse --error-format=json --no-progress --memory-limit=-1"
