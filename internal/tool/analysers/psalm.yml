title: Psalm
kind: compiler
exit-codes: [0, 2]
rules:
  - {means: unparsed, ids: [ParseError]}
