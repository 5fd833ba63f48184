title: Checkstyle
kind: linter
rules:
  # It reports these when it is told not to halt on an exception.
  - {means: skipped, ids: [Checker, com.puppycrawl.tools.checkstyle.Checker]}
  - {means: unparsed, ids: [TreeWalker, com.puppycrawl.tools.checkstyle.TreeWalker]}
manual:
  command: checkstyle -c RULES -f xml -o checkstyle.xml src
  reports: checkstyle.xml
  also-read: Default, SARIF*
  tried: '8.36.1'
