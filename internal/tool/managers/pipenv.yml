manifests:
  - {file: Pipfile, syntax: toml, key: "*packages.{package}"}
projects:
  - when: {file: Pipfile}
    exec: "pipenv run "
    setup-step: pipx install pipenv
    install-step: pipenv install --dev
lock-files: [Pipfile.lock]
ecosystem:
  language: python
  inputs:
    - {files: [Pipfile.lock], role: lock}
    - {files: [Pipfile], role: manifest, syntax: toml, ignore: [{pattern: '^(scripts\..*\n)'}]}
