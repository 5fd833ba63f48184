recipes:
  - language: ruby
    order: 10
    tried: true
    package: rubocop
    has-defaults: true
    configs: .rubocop.yml
    also-reads: .rubocop_todo.yml
    reach: subtree
    unless: standard
    fail-on: info
    run: "{exec}rubocop --format json"
