title: PMD
kind: linter
sarif: {errors-have-no-level: true, goes-on-after-errors: true}
manual:
  command: pmd check -d src -R RULES -f xml -r pmd.xml
  reports: pmd.xml
  also-read: SARIF
