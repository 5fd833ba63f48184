title: C# compiler
kind: compiler
rule-prefix: CS
rules:
  # It checks nothing else in a project that has a syntax error.
  - means: unparsed and stopped
    ids: [CS1001, CS1002, CS1003, CS1010, CS1022, CS1026, CS1035, CS1513, CS1514, CS1519, CS1525, CS8300]
