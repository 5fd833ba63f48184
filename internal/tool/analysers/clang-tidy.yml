title: clang-tidy
kind: linter
exit-codes: [0, 1]
rules:
  - {means: unparsed, ids: [clang-diagnostic-error]}
manual:
  command: clang-tidy *.c > tidy.log
  reports: lines:tidy.log
  tried: '14.0.6'
