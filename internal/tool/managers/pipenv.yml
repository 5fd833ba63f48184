manifests:
  - {file: Pipfile, syntax: toml, key: "*packages.{package}"}
projects:
  - when: {file: Pipfile}
    exec: "pipenv run "
    setup-step: pipx install pipenv
    install-step: pipenv install --dev
lock-files: [Pipfile.lock]
