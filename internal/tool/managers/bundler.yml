manifests:
  - {file: "{Gemfile,*.gemspec}", syntax: gemfile, key: gem, word: "{package}"}
  - {file: Gemfile.lock, syntax: gemfile, key: gem, word: "{package}"}
projects:
  - when: {file: Gemfile}
    exec: "bundle exec "
    install-step: bundle install
lock-files: [Gemfile.lock]
dependency-folders: [vendor, .bundle]
launchers: [bundle]
ecosystem:
  language: ruby
  shared: true
  inputs:
    - files: [Gemfile.lock]
      role: lock
      ignore:
        # These sections have the project's own gems. What they ask for is resolved in the others.
        - {within: '^(?:PATH|DEPENDENCIES|CHECKSUMS)\n(?:.+\n)*', pattern: '( \(.*\))!?$'}
        - pattern: '^BUNDLED WITH\n(.*)'
    - {files: [Gemfile], role: manifest, syntax: lines}
    - {files: ["*.gemspec"], role: setting, syntax: list, keys: '.*\badd_\w*dependency'}
    - {files: [.bundle/config], role: setting, syntax: list}
  places:
    - {path: "{vendor/*,.bundle,.gems}", has: "*/*/specifications"}
  installers:
    - title: Bundler
      lock: Gemfile.lock
      setup:
        - unset BUNDLE_APP_CONFIG BUNDLE_BIN
        - export BUNDLE_GEMFILE="$PWD"/Gemfile BUNDLE_FROZEN=true
        # The project's own configuration outranks any variable.
        - test ! -L .bundle -a ! -L .bundle/config
        - bundle config set --local path {into}
      run: bundle install
