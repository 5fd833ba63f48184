title: YAPF
kind: formatter
each-file: true
diff:
  file-errors: ['^yapf: ([^\s:]+\.\w+):\d+:(?:\d+:)? ']
