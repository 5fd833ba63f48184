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
