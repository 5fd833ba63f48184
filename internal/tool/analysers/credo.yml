title: Credo
kind: linter
commands: [mix credo]
output:
  advice: {' mods/funs': run Credo with --format flycheck}
