recipes:
  - language: python
    order: 40
    tried: true
    package: mypy
    has-defaults: true
    configs: "{,.}mypy.ini"
    sections:
      - {file: pyproject.toml, key: tool.mypy}
      - {file: setup.cfg, key: mypy}
    run: "{exec}mypy --show-column-numbers --no-pretty ."
    # A path on the command line would replace the configured ones.
    variants:
      - when: {file: pyproject.toml, key: tool.mypy.files}
        run: "{exec}mypy --show-column-numbers --no-pretty"
      - when: {file: "{mypy.ini,.mypy.ini,setup.cfg}", key: mypy.files}
        run: "{exec}mypy --show-column-numbers --no-pretty"
caches: [.mypy_cache]
