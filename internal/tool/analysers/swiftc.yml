title: Swift compiler
kind: compiler
messages:
  - means: unparsed
    files: [.swift]
    errors-only: true
    starts: ["expected ('|expression|declaration)", "extraneous '}' at top level", 'unterminated ']
