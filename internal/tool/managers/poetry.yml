manifests:
  - {file: pyproject.toml, key: "*dependenc*", word: "{package}"}
  - {file: pyproject.toml, key: "tool.poetry.*dependencies.{package}"}
projects:
  - when: {file: poetry.lock}
    exec: "poetry run "
    setup-step: pipx install poetry
    install-step: poetry install --all-extras --all-groups
lock-files: [poetry.lock]
launchers: [poetry]
