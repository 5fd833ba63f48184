manifests:
  - {file: package.json, key: "*ependencies.{package}"}
workspaces:
  - {file: package.json, marker: workspaces, members: workspaces}
projects:
  - when: {file: "{package-lock,npm-shrinkwrap}.json"}
    exec: "npx --no-install "
    finds-undeclared: true
    install-step: npm ci
  - when: {file: package.json}
    fallback: true
    exec: "npx --no-install "
    finds-undeclared: true
    install-step: npm install --no-package-lock
lock-files: [package-lock.json, npm-shrinkwrap.json]
install-records: [node_modules/.package-lock.json]
dependency-folders: [node_modules]
launchers: [npm, npx, node]
