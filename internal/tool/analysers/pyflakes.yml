title: Pyflakes
kind: linter
each-file: true
exit-codes: [0, 1]
messages:
  # These are Python's own words, which it passes on.
  - means: unparsed
    files: [.py, .pyi]
    starts:
      - "'[(\\[{]' was never closed"
      - unmatched '
      - closing parenthesis '
      - 'unterminated '
      - 'EO[FL] while scanning '
      - expected (an indented block|'.+'|else after)
      - unexpected (indent|unindent|EOF|character after line)
      - 'unindent '
      - inconsistent use of tabs
      - invalid (syntax|character|non-printable character|\w+ literal)
      - 'cannot (assign to|delete) '
      - 'f-string( expression part cannot|: )'
      - 'Missing parentheses in call to '
      - 'positional argument follows '
      - 'non-default argument follows '
      - 'parameter without a default follows '
      - 'leading zeros in decimal '
      - 'multiple exception types must '
      - 'Generator expression must be '
      - illegal target for annotation
      - '\(unicode error\) '
      - source code (string )?cannot contain null
      - problem decoding source
