title: Standard Ruby
kind: linter
