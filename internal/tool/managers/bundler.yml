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
