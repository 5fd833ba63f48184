title: Prettier
kind: formatter
each-file: true
exit-codes: [0, 1]
diff:
  file-errors: ['^\[error\] (.+?\.\w+): ']
  routine: ['Checking formatting\.\.\.', 'All matched files use ', '.* \d+ms( \(unchanged\))?$']
manual:
  command: prettier --write . && git diff > prettier.diff
  reports: diff:prettier.diff
  also-read: '`--check`'
  tried: '3.10.3'
