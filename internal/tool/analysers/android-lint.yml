title: Android Lint
kind: linter
names: [android lint]
manual:
  command: ./gradlew lint
  reports: '**/lint-results-*.xml'
  also-read: SARIF
