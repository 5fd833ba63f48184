manifests:
  - {file: pyproject.toml, key: "*dependenc*", word: "{package}"}
projects:
  - when: {file: pdm.lock}
    exec: "pdm run "
    setup-step: pipx install pdm
    install-step: pdm sync --group :all
lock-files: [pdm.lock]
ecosystem:
  language: python
  inputs:
    - {files: [pdm.lock], role: lock}
  places:
    - {path: __pypackages__}
