title: Cppcheck
kind: linter
exit-codes: [0]
exit-code-options: [--error-exitcode]
rules:
  - {means: unparsed, ids: [syntaxError, unknownMacro, internalAstError, preprocessorErrorDirective]}
  - {means: skipped, ids: [cppcheckError, internalError]}
manual:
  command: cppcheck --enable=warning,style --xml --output-file=cppcheck.xml .
  reports: cppcheck.xml
  also-read: Default
  tried: '2.10'
