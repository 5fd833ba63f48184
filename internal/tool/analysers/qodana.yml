title: Qodana
kind: linter
exit-codes: [0, 255]
manual:
  command: qodana scan --results-dir qodana
  reports: qodana/qodana.sarif.json
