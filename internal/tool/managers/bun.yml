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
