title: Semgrep
kind: scanner
names: [semgrep oss, semgrep pro]
exit-codes: [0, 1]
output:
  advice: {┆: run Semgrep with --sarif}
positions: {columns: {sarif: bytes}}
manual:
  command: semgrep scan --config auto --sarif --output semgrep.sarif
  reports: semgrep.sarif
  also-read: '`--json`'
