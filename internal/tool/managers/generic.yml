# Names that belong to no other entry.
lock-files:
  - "*.lock"
  - "*.lockb"
  - "*.lockfile"
  - "*[-.]lock.{json,yaml,yml,hcl}"
  # These pin a toolchain.
  - .tool-versions
  - .nvmrc
  - .*-version
  - rust-toolchain*
dependency-folders: [bower_components, Pods, .terraform, .tox, .nox]
caches: [.git, .cache, .gradle, .turbo, .nx, .pytest_cache]
launchers: [sh, bash, env, exec, run, tool]
direct-launchers: [
  env, exec, npx, npm exec, pnpm exec, bunx, uv run, uvx, poetry run, python -m, python3 -m, bundle exec, go tool,
]
launcher-flags: [--, -y, --yes, --no, --no-install, --offline, -q, --quiet, --frozen, --locked, --no-sync]
foreign-folders: [
  node_modules, bower_components, .yarn, vendor, vendored, third_party, third-party, .venv, venv, .tox, site-packages,
  testdata, test-data, test_data, fixtures, __fixtures__, test-fixtures, test_fixtures, __testfixtures__,
]
