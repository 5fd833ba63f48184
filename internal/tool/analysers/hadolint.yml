title: Hadolint
kind: linter
