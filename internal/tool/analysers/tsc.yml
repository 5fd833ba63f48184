title: TypeScript
kind: compiler
