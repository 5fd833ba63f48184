title: go vet
kind: linter
names: [govet]
commands: [go vet]
messages:
  # Go's tools analyse neither a package that does not compile, nor those that import it.
  - means: unparsed and stopped
    files: [.go]
    starts:
      - 'syntax error: '
      - 'expected .*, found '
      - "missing ',' "
      - 'illegal character '
      - string (literal )?not terminated
      - raw string (literal )?not terminated
      - rune literal not terminated
      - comment not terminated
      - newline in (string|rune)
      - 'undefined: '
      - \S+ (undefined \(type |redeclared in this block)
      - 'declared and not used: '
      - '"\S+" imported (as \S+ )?and not used'
      - missing return$
      - 'cannot use .* as .* value in '
      - not enough (arguments in call|return values)
      - too many (arguments in call|return values|errors$)
      - 'assignment mismatch: '
      - 'invalid operation: '
      - 'could not import '
      - 'no required module provides package '
output:
  crashes:
    - 'pattern \S+: '
    - 'go: (cannot find main module|go\.mod file not found|errors parsing|updates to go\.mod needed)'
  errors: ['vet: ', '\S+\.go:\d+:', 'go: [^w]', 'package \S+( is not|: )']
manual:
  command: go vet -json ./... > vet.json 2>&1
  reports: govet-json:vet.json
  also-read: Default
  tried: '1.26.8'
recipes:
  - language: go
    order: 30
    tried: true
    typed-as: go vet
    built-in: true
    reach: module
    unless: golangci-lint
    run: go vet ./...
