// Loaded first by the Node that links OpenSSL 3.5: gives it the import map of the tests, and the
// little of Deno that the comparisons with libcrypto use.

import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { registerHooks } from "node:module";
import process from "node:process";
import { test } from "node:test";
import importMap from "./import_map.json" with { type: "json" };

registerHooks({
  resolve(specifier, context, next) {
    const mapped = importMap.imports[specifier];
    return next(mapped ? new URL(mapped, import.meta.url).href : specifier, context);
  },
});

globalThis.Deno = {
  args: process.argv.slice(2),
  env: { get: (name) => process.env[name] },
  readDirSync: (folder) => readdirSync(folder, { withFileTypes: true }),
  readFileSync: (file) => new Uint8Array(readFileSync(file)),
  readTextFileSync: (file) => readFileSync(file, "utf8"),
  statSync: (file) => ({ isFile: statSync(file).isFile() }),
  test(name, fn) {
    if (typeof name === "string") test(name, fn);
    else test(name.name, { skip: name.ignore }, name.fn);
  },
  writeTextFileSync: writeFileSync,
};
