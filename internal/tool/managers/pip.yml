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
ecosystem:
  language: python
  shared: true
  inputs:
    - files: [pyproject.toml]
      role: manifest
      syntax: toml
      keys: 'project\.(optional-)?dependencies|dependency-groups|tool\.(uv\.|(poetry|pdm)\.(source|extras|packages|resolution)|(poetry|pdm|hatch|setuptools|flit|pixi)\.\S*(dependencies|requires))'
      name: project.name
      ignore:
        - pattern: ' = {own}(?:\[.*\])? *([<>=~][^;\n]*)'
    - files: ["requirements/**/*.{txt,in}", "*requirements*.{txt,in}", "*constraints*.txt", "pylock{,.*}.toml"]
      role: list
      syntax: list
    - files: [setup.cfg]
      role: manifest
      syntax: ini
      keys: 'options\.(install_requires|tests_require|extras_require)'
    - files: [setup.py]
      role: manifest
      syntax: lines
      # The list may be computed anywhere in a script that has one. Other scripts of this name are ordinary modules.
      needs: _require
      ignore:
        - pattern: '(?i)version_* *= *("[^"]*"|''[^'']*'')'
  places:
    - {path: "*", has: pyvenv.cfg}
