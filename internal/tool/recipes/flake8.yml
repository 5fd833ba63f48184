recipes:
  - language: python
    order: 20
    tried: true
    package: flake8
    has-defaults: true
    configs: .flake8
    sections:
      - {file: "{setup.cfg,tox.ini}", key: flake8}
    run: "{exec}flake8 --format=default ."
