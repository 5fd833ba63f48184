title: ktlint
kind: linter
each-file: true
messages:
  - {means: unparsed, starts: [Not a valid Kotlin file]}
