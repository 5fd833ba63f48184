title: Standard Ruby
kind: linter
commands: [standardrb]
wraps: [rubocop]
recipes:
  - language: ruby
    order: 20
    package: standard
    has-defaults: true
    configs: .standard.yml
    fail-on: info
    run: "{exec}standardrb --no-fix --format json"
