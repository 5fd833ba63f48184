manifests:
  - {file: pyproject.toml, key: "*dependenc*", word: "{package}"}
  - {file: "*requirements*.txt", key: line, word: "{package}"}
projects:
  - when: {file: "*requirements*.txt"}
    install-step: python -m pip install -r {file}
  - when: {file: pyproject.toml, key: project.dependencies}
    install-step: python -m pip install --editable .
lock-files: ["*requirements*.txt"]
dependency-folders: [site-packages]
dependency-markers: [pyvenv.cfg]
caches: [__pycache__]
launchers: [python, python3, pipx]
toolchain-variables: [VIRTUAL_ENV, PYTHONPATH, MYPYPATH]
