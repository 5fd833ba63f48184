title: PHPMD
kind: linter
exit-codes: [0, 2]
manual:
  command: phpmd src xml RULES > phpmd.xml
  reports: phpmd.xml
  tried: '2.13.0'
