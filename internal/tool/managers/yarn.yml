manifests:
  - {file: package.json, key: "*ependencies.{package}"}
workspaces:
  - {file: package.json, marker: workspaces, members: workspaces}
  - {file: package.json, marker: workspaces, members: workspaces.packages}
projects:
  - when: {file: .yarnrc.yml, key: nodeLinker, word: node-modules}
    exec: "npx --no-install "
    finds-undeclared: true
    setup-step: &corepack npm install --global --force corepack && corepack enable
    install-step: yarn install --immutable
  # Plug'n'Play has no node_modules in which npx could look.
  - when: {file: .yarnrc.yml}
    exec: "yarn run --binaries-only "
    outer-flag: "--top-level "
    setup-step: *corepack
    install-step: yarn install --immutable
  # Yarn 1 has no .yarnrc.yml.
  - when: {file: yarn.lock}
    exec: "npx --no-install "
    finds-undeclared: true
    setup-step: *corepack
    install-step: yarn install --frozen-lockfile
lock-files: [yarn.lock]
dependency-folders: [node_modules, .yarn]
dependency-files: [.pnp.cjs, .pnp.js, .pnp.loader.mjs, .pnp.data.json]
location-files: [.pnp.cjs, .pnp.js, .pnp.data.json]
launchers: [yarn, dlx]
