manifests:
  - {file: package.json, key: "*ependencies.{package}"}
workspaces:
  - {file: pnpm-workspace.yaml, marker: packages, members: packages}
projects:
  - when: {file: "{pnpm-lock.yaml,pnpm-workspace.yaml}"}
    exec: "pnpm exec "
    setup-step: &corepack npm install --global --force corepack && corepack enable
    install-step: pnpm install
  - when: {file: package.json, key: packageManager, word: pnpm}
    fallback: true
    exec: "pnpm exec "
    setup-step: *corepack
    install-step: pnpm install
lock-files: [pnpm-lock.yaml]
dependency-folders: [node_modules]
launchers: [pnpm, dlx]
ecosystem:
  language: javascript
  inputs:
    - files: [pnpm-lock.yaml]
      role: lock
      ignore:
        - pattern: '^ +specifier: (.*)\n +version: link:'
    - {files: [pnpm-workspace.yaml], role: setting, syntax: yaml}
    - {files: [".pnpmfile.{cjs,mjs}"], role: setting}
  installers:
    - title: pnpm
      lock: pnpm-lock.yaml
      record: node_modules/.modules.yaml
      setup: [export COREPACK_ENABLE_AUTO_PIN=0]
      run: pnpm install --frozen-lockfile --ignore-scripts --modules-dir node_modules --virtual-store-dir node_modules/.pnpm
