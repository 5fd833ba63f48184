title: JavaScript and TypeScript
order: 10
sources: "*.{js,jsx,mjs,ts,tsx}"
advice: run npm init @eslint/config
managers: [pnpm, bun, yarn, npm]
install: npm install --global {package}
toolchain:
  - when: "{.nvmrc,.node-version}"
    uses: actions/setup-node@v6
    with: {node-version-file: "{file}"}
  - uses: actions/setup-node@v6
    with: {node-version: lts/*}
