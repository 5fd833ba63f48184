title: rustfmt
kind: formatter
commands: [cargo fmt]
exit-codes: [0, 1]
diff:
  errors: ['Error (reading|writing) ']
manual:
  command: cargo fmt --check > rustfmt.diff
  reports: diff:rustfmt.diff
  tried: '1.9.0'
recipes:
  - language: rust
    order: 20
    tried: true
    built-in: true
    configs: "{,.}rustfmt.toml"
    reach: module
    format: diff
    run: RUSTUP_AUTO_INSTALL=0 cargo fmt --all --check
