title: CPD
kind: linter
commands: [pmd cpd]
exit-codes: [0, 4]
manual:
  command: pmd cpd --minimum-tokens 100 -d src -f xml > cpd.xml
  reports: cpd.xml
