recipes:
  - language: rust
    order: 20
    tried: true
    built-in: true
    configs: "{,.}rustfmt.toml"
    reach: module
    format: diff
    run: RUSTUP_AUTO_INSTALL=0 cargo fmt --all --check
