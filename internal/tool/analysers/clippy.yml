title: Clippy
kind: linter
commands: [cargo clippy, cargo-clippy]
wraps: [rustc]
exit-codes: [0, 101]
output:
  crashes: ['warning: build failed, waiting for other jobs']
  summaries: ['error: could not compile ']
rule-pages:
  - {ids: '^clippy::(.*)', url: 'https://rust-lang.github.io/rust-clippy/master/index.html#$1'}
  - {ids: '^E\d{4}$', url: 'https://doc.rust-lang.org/error_codes/$0.html'}
positions: {columns: {sarif: characters}}
manual:
  command: cargo clippy --message-format json > clippy.json
  reports: clippy.json
  also-read: Default, `short`, `rustc --error-format json`
  tried: '1.95.0'
recipes:
  - language: rust
    order: 10
    tried: true
    built-in: true
    configs: "{,.}clippy.toml"
    reach: module
    fail-on: warning
    # A denied lint would stop the build before the crates that depend on it, so all lints are capped to warnings.
    run: >-
      RUSTUP_AUTO_INSTALL=0 cargo clippy
      --workspace --all-targets --keep-going --message-format json -- --cap-lints warn
    variants:
      - when: {file: Cargo.lock}
        run: >-
          RUSTUP_AUTO_INSTALL=0 cargo clippy --locked
          --workspace --all-targets --keep-going --message-format json -- --cap-lints warn
