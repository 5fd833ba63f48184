title: Standard Ruby
kind: linter
commands: [standardrb]
wraps: [rubocop]
exit-codes: [0, 1]
