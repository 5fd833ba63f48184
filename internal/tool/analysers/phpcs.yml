title: PHP_CodeSniffer
kind: linter
