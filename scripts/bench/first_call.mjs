// Prints the milliseconds to import one bundle and print a first name: first_call.mjs BUNDLE NAME

import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import process from "node:process";

const [bundle, file] = process.argv.slice(2), name = new Uint8Array(readFileSync(file));
// The runtime's own module loader is started first, so that it is not counted.
await import(`${dirname(bundle)}/empty.mjs`);
const start = performance.now();
const { prepare, print } = await import(bundle);
if (!print(prepare(name))) throw new Error("Nothing was printed");
console.log(performance.now() - start);
