hooks:
  - {file: .pre-commit-config.yaml, key: repos.hooks.id, word: "{name}"}
  - {file: .pre-commit-config.yaml, key: repos.hooks.id, word: "{name}-docker"}
