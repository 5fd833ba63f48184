title: mypy
kind: compiler
