title: isort
kind: formatter
each-file: true
exit-codes: [0, 1]
diff:
  errors: [Broken \d+ paths]
  routine: ['Skipped \d+ files?']
  announcements: ['ERROR: .* Imports are incorrectly sorted']
