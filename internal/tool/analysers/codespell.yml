title: codespell
kind: linter
each-file: true
exit-codes: [0, 65]
manual:
  command: codespell > codespell.log
  reports: lines:codespell.log
  tried: '2.2.2'
