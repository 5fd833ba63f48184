title: rustc
kind: compiler
commands: [cargo build, cargo check]
# Cargo exits with 101 where rustc does with 1.
exit-codes: [0, 1, 101]
rules:
  # An error with a code stops the compiler before the lints run, and before the crates that depend on this one.
  - {means: unparsed and stopped, ids: [E####], files: [.rs], errors-only: true}
  - {means: unparsed and stopped, ids: [E####], ambiguous: true, errors-only: true}
  # The codes of its lexer and parser are errors even in a report without severities.
  - means: unparsed and stopped
    ids: [E0583, E0584, E0585, E0586, E0743, E0748, E0753, E0758, E0762, E0763, E0765, E0766, E0768]
    files: [.rs]
messages:
  - means: unparsed and stopped
    files: [.rs]
    errors-only: true
    starts:
      - this file contains an unclosed delimiter
      - (unexpected|mismatched) closing delimiter
      - 'expected .*, found '
      - 'expected (one of|item|expression|identifier) '
      - unknown (start of token|character escape|prefix)
      - encountered diff marker
      - 'unterminated '
      - unexpected token
      - prefix .* is unknown
      - character literal may only
      - missing `(fn|struct|in)`
      # These errors of name resolution have no code.
      - 'cannot find (macro|attribute|derive macro) '
output:
  summaries: ['error: aborting due to ']
rule-pages:
  - {ids: '^clippy::(.*)', url: 'https://rust-lang.github.io/rust-clippy/master/index.html#$1'}
  - {ids: '^E\d{4}$', url: 'https://doc.rust-lang.org/error_codes/$0.html'}
