title: CPD
kind: linter
commands: [pmd cpd]
manual:
  command: pmd cpd --minimum-tokens 100 -d src -f xml > cpd.xml
  reports: cpd.xml
