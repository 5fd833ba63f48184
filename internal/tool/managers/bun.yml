manifests:
  - {file: package.json, key: "*ependencies.{package}"}
workspaces:
  - {file: package.json, marker: workspaces, members: workspaces}
projects:
  - when: {file: "bun.{lock,lockb}"}
    exec: "bunx --no-install "
    setup-step: npm install --global bun
    install-step: bun install --frozen-lockfile
lock-files: [bun.lock, bun.lockb]
dependency-folders: [node_modules]
launchers: [bunx]
ecosystem:
  language: javascript
  inputs:
    - files: [bun.lock]
      role: lock
      ignore:
        # Only the workspaces take several lines each.
        - pattern: '^(      "version": .*\n)'
        - pattern: '^        "{own}": (.*)'
    - {files: [bun.lockb], role: lock}
    - {files: [bunfig.toml], role: setting, syntax: toml, keys: 'install\.'}
  installers:
    - title: Bun
      lock: "bun.{lock,lockb}"
      run: bun install --frozen-lockfile --ignore-scripts
