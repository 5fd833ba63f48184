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
ecosystem:
  language: python
  inputs:
    - files: [poetry.lock]
      role: lock
      syntax: toml
      ignore:
        - pattern: '^metadata\.content-hash = (.*)'
        - within: '\.source\.type = directory\n(?:.*\n)*?package\.\d+\.version = .*'
          pattern: '\.version = (.*)'
    - {files: [poetry.toml], role: setting, syntax: toml}
  installers:
    - title: Poetry
      lock: poetry.lock
      only-into: .venv
      setup:
        # Poetry prefers an active environment, and then one that it has made for this path before.
        - unset VIRTUAL_ENV CONDA_PREFIX
        - export POETRY_VIRTUALENVS_CREATE=true POETRY_VIRTUALENVS_IN_PROJECT=true POETRY_VIRTUALENVS_PATH="$PWD"/.venv/none
      run: poetry install --no-interaction --all-extras --all-groups
