title: Rust
order: 40
sources: "*.rs"
advice: run cargo init
module: Cargo.toml
managers: [cargo]
toolchain:
  - when: rust-toolchain{,.toml}
    run: rustup toolchain install && rustup component add clippy rustfmt
  - run: rustup update stable && rustup component add clippy rustfmt
