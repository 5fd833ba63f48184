title: Luacheck
kind: linter
each-file: true
exit-codes: [0, 1, 2]
rules:
  - {means: unparsed, ids: [E011], files: [.lua]}
