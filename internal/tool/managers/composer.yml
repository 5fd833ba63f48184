manifests:
  - {file: composer.json, key: "require*.{package}"}
  - {file: composer.lock, syntax: json, key: packages*.name, word: "{package}"}
projects:
  - when: {file: composer.json}
    exec: "{project}vendor/bin/"
    install-step: composer install --no-interaction --no-progress
lock-files: [composer.lock]
dependency-folders: [vendor]
