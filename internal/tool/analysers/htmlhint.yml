title: HTMLHint
kind: linter
each-file: true
exit-codes: [0, 1]
output:
  advice: {' files, found ': run HTMLHint with -f unix}
