title: mypy
kind: compiler
commands: [dmypy]
exit-codes: [0, 1]
rules:
  - means: unparsed and stopped
    ids: [syntax]
    files: [.py, .pyi, .ipynb]
    # It parses a file with a faulty annotation, and goes on.
    unless: ['(?is).*\btype( comment| annotation| signature|: ignore)']
messages:
  # After these it checks nothing. They have no code, and only its summary says that it stopped.
  - means: unparsed and stopped
    files: [.py, .pyi]
    errors-only: true
    starts:
      - '"(break|continue|yield|yield from|await)" (outside|inside) '
      - "'(break|continue|yield|yield from|await)' (outside|inside) "
      - 'Duplicate (module named|argument|parameter) '
      - 'Source file found twice '
      - 'No parent module -- '
      - 'Relative import climbs '
      - "'[(\\[{]' was never closed"
      - unmatched '
      - invalid syntax
      - unexpected indent
      - expected an indented block
      - 'unterminated '
  - {means: stopped, starts: [INTERNAL ERROR]}
output:
  crashes:
    - Found \d+ errors? in \d+ files? \(errors prevented further checking\)
    - "mypy: can't (read|decode) file "
    - 'There are no \.py\[i\] files in '
  errors: ['mypy: ', .*INTERNAL ERROR]
rule-pages:
  - {ids: '.+', url: 'https://mypy.readthedocs.io/en/stable/_refs.html#code-$0'}
positions: {line-breaks: "\r"}
manual:
  command: mypy --show-column-numbers --show-error-end . > mypy.log 2>&1
  reports: lines:mypy.log
  also-read: '`-O json`*'
  tried: '1.0.1'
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
caches: [.mypy_cache, .dmypy.json]
daemon-files: [.dmypy.json]
daemon-options: [--status-file]
build-folder-variables: [MYPY_CACHE_DIR]
