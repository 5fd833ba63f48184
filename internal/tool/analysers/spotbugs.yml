title: SpotBugs
kind: linter
manual:
  command: spotbugs -textui -xml:withMessages=spotbugs.xml build
  reports: spotbugs.xml
  also-read: Maven's `spotbugsXml.xml`, SARIF
