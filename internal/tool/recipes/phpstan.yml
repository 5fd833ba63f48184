recipes:
  - language: php
    order: 10
    package: phpstan/phpstan
    configs: "{,.}phpstan.{neon,neon.dist,dist.neon}"
    run: "{exec}phpstan analyse --error-format=json --no-progress --memory-limit=-1"
