title: GCC
kind: compiler
# Clang's messages are much the same.
names: [clang]
commands: [cc, c++, g++, clang++]
exit-codes: [0, 1]
messages:
  - means: unparsed
    files: &sources [.c, .cc, .cpp, .cxx, .cu, .m, .mm]
    errors-only: true
    starts: &errors
      - expected (['‘"]|(primary-)?expression|declaration|identifier|unqualified-id|statement|initializer|function body|constructor|class-name|specifier)
      - 'unterminated '
      - 'missing terminating '
      - 'stray '
      - extraneous closing brace
      - version control conflict marker
      - '#(else|elif|endif) without #if'
      - function definition is not allowed here
      - a function-definition is not allowed here
      - "['‘]else['’] without a previous "
      - (case|['‘]default['’]) label not within a switch
      - "['‘](case|default)['’] statement not in switch"
      - '(break|continue) statement not within '
      - empty character constant
      - invalid preprocessing directive
      - '\S+: No such file or directory$'
      - "'\\S+' file not found"
  - {means: unparsed, files: *sources, severity-word: fatal error}
  # A broken header ends the compilation of source files that the error does not name.
  - {means: unparsed and stopped, files: &headers [.h, .hh, .hpp, .hxx, .inl], errors-only: true, starts: *errors}
  - {means: unparsed and stopped, files: *headers, severity-word: fatal error}
output:
  crashes: [compilation terminated due to -]
  summaries: ['\S+: error: (ld returned|linker command failed) ']
include-directive: '(?m)^\s*#\s*(?:include|import)\s*["<]([^">\n]+)'
manual:
  command: gcc -Wall -fsyntax-only *.c 2> gcc.log
  reports: lines:gcc.log
  also-read: '`-fdiagnostics-format=json`, SARIF*'
  tried: '12.2.0'
