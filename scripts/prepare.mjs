// Compiles dist/ with tsc, for `npm pack` and `npm install <git URL>`, which cannot use dnt.

import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import process from "node:process";
import { install, ROOT } from "./tools/install.mjs";

process.chdir(ROOT);
// `npm pack` in a fresh clone runs this with nothing installed.
if (!existsSync("node_modules/typescript")) install(ROOT, "--include=dev", "--ignore-scripts");

function compile(...options) {
  const tsc = ["node_modules/typescript/bin/tsc", "--project", "scripts/tsconfig.json"];
  execFileSync(process.execPath, [...tsc, ...options], { stdio: ["ignore", 2, 2] });
}

rmSync("dist", { recursive: true, force: true });
compile("--outDir", "dist/esm");
compile("--outDir", "dist/cjs", "--module", "commonjs", "--moduleResolution", "bundler");
rmSync("dist/cjs/lib/cli", { recursive: true });
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
// The source has no #! line, because dnt adds its own.
const bin = "dist/esm/lib/cli/main.js";
writeFileSync(bin, `#!/usr/bin/env node\n${readFileSync(bin, "utf8")}`);
chmodSync(bin, 0o755);
