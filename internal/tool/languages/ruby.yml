title: Ruby
order: 50
sources: "*.rb"
advice: install RuboCop and run rubocop --init
managers: [bundler]
install: gem install {package}
toolchain:
  - when: .ruby-version
    uses: ruby/setup-ruby@v1
    with: {ruby-version: .ruby-version, working-directory: "{folder}"}
  - uses: ruby/setup-ruby@v1
    with: {ruby-version: ruby}
