title: Clippy
kind: linter
