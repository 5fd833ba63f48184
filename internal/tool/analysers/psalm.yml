title: Psalm
kind: compiler
