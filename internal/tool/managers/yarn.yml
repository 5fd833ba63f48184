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
ecosystem:
  language: javascript
  inputs:
    - files: [yarn.lock]
      role: lock
      ignore:
        # A workspace's heading lists the ranges by which the others ask for it.
        - pattern: '^"(.*@workspace:.*)":$'
        - pattern: '^    "?{own}"?: (.*)'
    - {files: [.yarnrc.yml], role: setting, syntax: yaml}
    - {files: [.yarnrc], role: setting, syntax: list}
    - {files: [".yarn/patches/*"], role: setting}
  places:
    - {path: ".pnp.{cjs,js,loader.mjs,data.json}", only-ignored: true}
    - {path: ".yarn/{unplugged,install-state.gz}", only-ignored: true}
  installers:
    - title: Yarn 2 and later
      lock: yarn.lock
      contains: "\n__metadata:"
      record: .yarn/install-state.gz
      setup:
        - export COREPACK_ENABLE_AUTO_PIN=0 YARN_INSTALL_STATE_PATH=.yarn/install-state.gz YARN_PNP_UNPLUGGED_FOLDER=.yarn/unplugged
        # Yarn 1 would pass over the options, resolve everything anew and run the scripts.
        - yarn --version | grep -v '^1\.'
      run: yarn install --immutable --mode=skip-build
    - title: Yarn 1
      lock: yarn.lock
      record: node_modules/.yarn-integrity
      setup: [export COREPACK_ENABLE_AUTO_PIN=0]
      run: yarn install --frozen-lockfile --ignore-scripts --non-interactive
