// Times printAs under the runtime that runs this file: dialects.mjs [FILE], on the subjects of a
// bundle. Prints a JSON list of [dialect, nanoseconds for printAs, nanoseconds for printEx].

import { readFileSync } from "node:fs";
import process from "node:process";

// Each runtime runs what its users run: the source, or for Node what tsc makes of it.
const load = (entry) =>
  import(
    import.meta.resolve(
      globalThis.Deno || globalThis.Bun ? `../../${entry}.ts` : `../../dist/esm/${entry}.js`,
    )
  );
const { certificates, DnError, printEx, subject } = await load("mod");
const { DIALECTS, printAs } = await load("lib/dialects/mod");

const bundle = readFileSync(process.argv[2] ?? "/etc/ssl/certs/ca-certificates.crt");
const names = certificates(bundle).map((der) => subject(der));

function isPrintable(name, dialect) {
  try {
    printAs(name, dialect);
    return true;
  } catch (error) {
    if (error instanceof DnError) return false;
    throw error;
  }
}

/** The nanoseconds for one call, in one round. */
function time(call, inputs) {
  const start = performance.now();
  let count = 0, length = 0;
  for (; performance.now() - start < 5; count += inputs.length) {
    for (const input of inputs) length += call(input).length;
  }
  if (!length) throw new Error("Nothing was printed");
  return (performance.now() - start) * 1e6 / count;
}

const races = DIALECTS.map((dialect) => ({
  dialect,
  inputs: names.filter((name) => isPrintable(name, dialect)),
  ours: Infinity,
  theirs: Infinity,
}));
// The best of 30 rounds for each. All take turns, so that a busy machine slows them alike.
for (let round = 0; round < 30; round++) {
  for (const race of races) {
    race.ours = Math.min(race.ours, time((name) => printAs(name, race.dialect), race.inputs));
    race.theirs = Math.min(race.theirs, time((name) => printEx(name), race.inputs));
  }
}
console.log(JSON.stringify(races.map(({ dialect, ours, theirs }) => [dialect, ours, theirs])));
