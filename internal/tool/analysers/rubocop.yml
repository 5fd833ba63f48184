title: RuboCop
kind: linter
exit-codes: [0, 1]
rules:
  - {means: unparsed, ids: [Lint/Syntax]}
positions: {exact-first-line: true}
manual:
  command: rubocop -f json -o rubocop.json
  reports: rubocop.json
  also-read: Default, `emacs`
  tried: '1.39.0'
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
