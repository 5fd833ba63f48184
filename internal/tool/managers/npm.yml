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
package-manifests: [package.json]
dependency-folders: [node_modules]
launchers: [npm, npx, node]
ecosystem:
  language: javascript
  inputs:
    - files: [package.json]
      role: manifest
      syntax: json
      keys: '(\w*[dD]ependencies\w*|overrides|resolutions|workspaces|catalogs?|pnpm|installConfig)\b'
      name: name
      ignore:
        - pattern: '^\w*[dD]ependencies\.{own} = (?:workspace:)?([\^~>=]*\d.*)'
    - files: [package-lock.json, npm-shrinkwrap.json]
      role: lock
      syntax: json
      ignore:
        - {pattern: '^((?:packages\..*\.)?(?:version|license) = .*\n)', unless: node_modules/}
        - pattern: '(?:[dD]ependencies|requires)\.{own} = (.*)'
    - {files: [.npmrc], role: setting, syntax: list}
    - {files: ["patches/**/*.{patch,diff}"], role: setting}
  places:
    - {path: node_modules, in-members: true}
  installers:
    - title: npm
      lock: "{package-lock,npm-shrinkwrap}.json"
      record: node_modules/.package-lock.json
      run: npm ci --ignore-scripts --no-audit --no-fund
  patchers:
    - file: package.json
      when: '"(postinstall|prepare)"\s*:\s*"[^"]*\bpatch-package\b'
      run: node_modules/.bin/patch-package --error-on-fail
