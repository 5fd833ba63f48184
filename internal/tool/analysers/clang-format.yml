title: clang-format
kind: formatter
each-file: true
exit-codes: [0, 1]
diff:
  routine: [no modified files to format, clang-format did not modify any files]
manual:
  command: clang-format --dry-run *.c 2> format.log
  reports: lines:format.log
  tried: '14.0.6'
