title: Luacheck
kind: linter
# It is not each-file: with allow_defined, one file defines globals for the others.
exit-codes: [0, 1, 2]
rules:
  - {means: unparsed, ids: [E011], files: [.lua]}
