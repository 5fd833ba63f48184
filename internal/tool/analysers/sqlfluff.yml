title: SQLFluff
kind: linter
exit-codes: [0, 1]
rules:
  - {means: unparsed, ids: [PRS, LXR]}
