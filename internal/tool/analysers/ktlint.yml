title: ktlint
kind: linter
each-file: true
exit-codes: [0, 1]
messages:
  - {means: unparsed, starts: [Not a valid Kotlin file]}
