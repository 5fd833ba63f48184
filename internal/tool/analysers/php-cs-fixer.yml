title: PHP CS Fixer
kind: formatter
each-file: true
recipes:
  - language: php
    order: 40
    package: friendsofphp/php-cs-fixer
    configs: .php-cs-fixer{,.dist}.php
    format: diff
    run: "{exec}php-cs-fixer fix --dry-run --diff --using-cache=no --show-progress=none"
