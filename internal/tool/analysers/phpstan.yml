title: PHPStan
kind: compiler
