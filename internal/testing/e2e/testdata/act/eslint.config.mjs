import { appendFileSync, existsSync, mkdirSync } from "node:fs";
import { dirname, resolve } from "node:path";

// Only the base has this file. There the analyser writes to ignored files, as an incremental compiler does.
if (existsSync("src/only-in-base.txt")) {
  mkdirSync("build", { recursive: true });
  for (const file of ["build/state", "build/from-base", "node_modules/eslint/README.md"]) {
    appendFileSync(file, "written on the base\n");
  }
}

// ESLint's own rules see one file at a time, so none of them can break a file that a change leaves alone.
const missingImport = {
  create: (context) => ({
    ImportDeclaration({ source }) {
      if (!existsSync(resolve(dirname(context.filename), source.value))) {
        context.report({ node: source, message: `Cannot find ${source.value}.` });
      }
    },
  }),
};

export default [
  {
    files: ["src/*.js"],
    plugins: { shop: { rules: { "missing-import": missingImport } } },
    rules: { "no-undef": "error", "shop/missing-import": "error" },
  },
];
