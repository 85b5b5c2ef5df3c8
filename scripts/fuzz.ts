/**
 * `deno task fuzz [seconds for each fuzzer] [seed] [fuzzer ...]`: a long run of `tests/fuzzers.ts`.
 * One seed always gives the same cases, in the same order.
 */

import { FUZZERS } from "../tests/fuzzers.ts";
import { runCase } from "../tests/support/fuzzing.ts";
import { c, version } from "../tests/support/libcrypto_oids.ts";
import { Random } from "../tests/support/random.ts";

if (!c) throw new Error("Cannot fuzz: libcrypto 3 is missing");
const [seconds = 60, seed = Date.now() % 1e9] = Deno.args.slice(0, 2).map(Number);
const chosen: string[] = Deno.args.slice(2);
const names = Object.keys(FUZZERS);
if (!(seconds > 0 && seed >= 0) || chosen.some((name) => !names.includes(name))) {
  throw new Error(`Cannot fuzz: give seconds, a seed, and any of ${names.join(", ")}`);
}
console.log(`${version()}, seed ${seed}`);

for (const [name, fuzzer] of Object.entries(FUZZERS)) {
  if (chosen.length && !chosen.includes(name)) continue;
  const random = new Random(seed);
  let cases = 0;
  let accepted = 0;
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; cases++) {
    accepted += Number(await runCase(fuzzer, random));
  }
  console.log(`${name}: ${cases} cases, ${accepted} accepted, no fault`);
}
