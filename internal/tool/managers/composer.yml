manifests:
  - {file: composer.json, key: "require*.{package}"}
  - {file: composer.lock, syntax: json, key: packages*.name, word: "{package}"}
projects:
  - when: {file: composer.json}
    exec: "{project}vendor/bin/"
    install-step: composer install --no-interaction --no-progress
lock-files: [composer.lock]
dependency-folders: [vendor]
ecosystem:
  language: php
  inputs:
    - files: [composer.lock]
      role: lock
      syntax: json
      ignore:
        - pattern: '^((?:_readme|content-hash|plugin-api-version) = .*\n)'
        - within: '\.dist\.reference = .*\n.*\.dist\.type = path\n(?:.*\n)*?[\w-]+\.\d+\.version = .*'
          pattern: '(?:\.dist\.reference|\d\.version|\.require\.{own}) = (.*)'
    - files: [composer.json]
      role: manifest
      syntax: json
      keys: '(require|replace|provide|conflict|repositories|autoload|minimum-stability|prefer-stable|config\.(platform|vendor-dir|allow-plugins)|extra\.(patches|installer))'
      name: name
      ignore:
        - pattern: '^require(?:-dev)?\.{own} = (.*)'
    - {files: ["patches/**/*.{patch,diff}", patches.lock.json], role: setting}
  places:
    - {path: "*", has: composer/installed.json}
  installers:
    - title: Composer
      lock: composer.lock
      setup:
        - export COMPOSER=composer.json COMPOSER_VENDOR_DIR={into} COMPOSER_BIN_DIR={into}/bin
      run: composer install --no-scripts --no-interaction --no-progress
