title: Kotlin compiler
kind: compiler
messages:
  - means: unparsed and stopped
    files: [.kt, .kts]
    errors-only: true
    starts: ['Expecting ', 'Syntax error: ', Unexpected tokens]
