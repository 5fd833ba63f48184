title: Psalm
kind: compiler
exit-codes: [0, 2]
rules:
  - {means: unparsed, ids: [ParseError]}
recipes:
  - language: php
    order: 20
    package: vimeo/psalm
    configs: psalm.xml{,.dist}
    run: "{exec}psalm --output-format=checkstyle --no-progress"
