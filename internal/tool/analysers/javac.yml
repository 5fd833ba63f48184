title: javac
kind: compiler
exit-codes: [0, 1]
messages:
  - means: unparsed and stopped
    files: [.java]
    errors-only: true
    starts:
      - ('.+'|<identifier>|class, .*|case, default, .*|[=>(\[]|-> ?) expected$
      - reached end of file while parsing
      - illegal (start of|character|escape|line end|unicode escape)
      - 'unclosed '
      - not a statement$
      - "'(try|catch|finally|else)' without '"
      - 'orphaned '
      - invalid method declaration
      - empty character literal
output:
  crashes: [only showing the first \d+ (errors|warnings)]
