title: MSVC
kind: compiler
rules:
  - {means: unparsed, ids: [C1004, C1075, C1083, C2059, C2061, C2143, C2146]}
