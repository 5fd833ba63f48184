title: TFLint
kind: linter
exit-codes: [0, 2]
output:
  advice: {/tflint-ruleset-: run TFLint with -f checkstyle}
positions: {exact-first-line: true, columns: {sarif: characters}}
