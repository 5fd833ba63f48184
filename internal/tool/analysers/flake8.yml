title: flake8
kind: linter
each-file: true
exit-codes: [0, 1]
rules:
  - {means: unparsed, ids: [E999, E901]}
  # E902 is for a file that it cannot split into tokens, a folder that is missing, or a file that it cannot read.
  - {means: unparsed, ids: [E902], starts: [TokenError]}
  - {means: stopped, ids: [E902], files: [no-extension], unless: [TokenError]}
  - {means: skipped, ids: [E902], files: [.py, .pyi, .ipynb], unless: [TokenError]}
messages:
  # With --format=pylint, the rule stays in the message.
  - {means: unparsed, starts: ['\[E999\] ', '\[E902\] TokenError']}
output:
  crashes: [There was a critical error during execution of Flake8]
positions: {line-breaks: "\r", exact-first-line: true}
manual:
  command: flake8 --exit-zero > flake8.log
  reports: lines:flake8.log
  also-read: '`--show-source`'
  tried: '5.0.4'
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
