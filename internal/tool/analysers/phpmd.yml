title: PHPMD
kind: linter
manual:
  command: phpmd src xml RULES > phpmd.xml
  reports: phpmd.xml
  tried: '2.13.0'
