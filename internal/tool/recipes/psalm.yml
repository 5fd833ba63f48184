recipes:
  - language: php
    order: 20
    package: vimeo/psalm
    configs: psalm.xml{,.dist}
    run: "{exec}psalm --output-format=checkstyle --no-progress"
