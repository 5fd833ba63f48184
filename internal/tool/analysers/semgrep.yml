title: Semgrep
kind: scanner
names: [semgrep oss, semgrep pro]
output:
  advice: {┆: run Semgrep with --sarif}
positions: {columns: {sarif: bytes}}
manual:
  command: semgrep scan --config auto --sarif --output semgrep.sarif
  reports: semgrep.sarif
  also-read: '`--json`'
