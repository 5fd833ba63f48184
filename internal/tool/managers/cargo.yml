workspaces:
  # Cargo also takes in crates that members depend on, and refuses to build an inner crate that is neither a member
  # nor excluded. So every inner crate counts as a member.
  - {file: Cargo.toml, marker: workspace, excluded: workspace.exclude}
lock-files: [Cargo.lock]
build-folder-variables: [CARGO_TARGET_DIR, CARGO_BUILD_TARGET_DIR, CARGO_BUILD_BUILD_DIR]
launchers: [cargo]
toolchain-variables: [RUSTFLAGS]
ecosystem:
  # Cargo gets its crates by itself, unless it is told to take them from a vendor folder.
  language: rust
  inputs:
    - files: [Cargo.lock]
      role: lock
      ignore:
        # Only the project's own crates have no source.
        - pattern: '^name = .*\nversion = (.*)\n(?:dependencies|$)'
  places:
    - {path: vendor, has: "*/.cargo-checksum.json", only-ignored: true}
  installers:
    - {title: Cargo, lock: Cargo.lock, run: cargo vendor --locked}
