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
