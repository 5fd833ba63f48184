title: Python
order: 20
sources: "*.py"
advice: install Ruff and create an empty ruff.toml
managers: [uv, poetry, pdm, pipenv, pip]
install: python -m pip install {package}
toolchain:
  - when: .python-version
    uses: actions/setup-python@v6
    with: {python-version-file: "{file}"}
  - uses: actions/setup-python@v6
    with: {python-version: 3.x}
