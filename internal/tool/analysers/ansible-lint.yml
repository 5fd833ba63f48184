title: ansible-lint
kind: linter
exit-codes: [0, 2]
exit-code-options: [--fix, --write]
rules:
  - {means: unparsed, ids: ['yaml[syntax]', 'load-failure[yaml]', parser-error]}
output:
  advice: {'Task/Handler: ': run ansible-lint with -f codeclimate}
