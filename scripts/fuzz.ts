/** `deno task fuzz [cases for each fuzzer] [seed] [fuzzer ...]`: a long run against libcrypto. */

import { FUZZERS } from "../tests/fuzzers.ts";
import { c, version } from "../tests/support/libcrypto_oids.ts";
import { Random } from "../tests/support/random.ts";

if (!c) throw new Error("Cannot fuzz: libcrypto 3 is missing");
const [cases = 2_000_000, seed = Date.now() % 1e9] = Deno.args.slice(0, 2).map(Number);
const chosen: string[] = Deno.args.slice(2);
// Most cases throw, and collecting their stacks would take most of the time.
Object.assign(Error, { stackTraceLimit: 0 });
console.log(`${version()}, seed ${seed}`);

for (const [name, fuzzer] of Object.entries(FUZZERS)) {
  if (chosen.length && !chosen.includes(name)) continue;
  const random = new Random(seed);
  let accepted = 0;
  for (let i = 0; i < cases; i++) accepted += Number(fuzzer(random));
  console.log(`${name}: ${cases} cases, ${accepted} accepted, no fault`);
}
