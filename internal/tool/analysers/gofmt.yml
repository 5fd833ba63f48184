title: gofmt
kind: formatter
each-file: true
exit-codes: [0, 1]
manual:
  command: gofmt -d . > gofmt.diff
  reports: diff:gofmt.diff
  also-read: '`-l`'
  tried: '1.26.8'
