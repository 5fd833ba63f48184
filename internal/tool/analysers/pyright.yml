title: Pyright
kind: compiler
