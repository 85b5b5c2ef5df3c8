/** How the time grows from 100 kB to 1 MB of each hostile input. */

import { outcome, UNDER } from "../../tests/support/hostile.ts";
import { table } from "./report.ts";

const ROUNDS = 7;

async function leastMilliseconds(action: () => unknown): Promise<number> {
  let least = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    await outcome(action);
    least = Math.min(least, performance.now() - start);
  }
  return least;
}

export async function growth(): Promise<void> {
  const ratios: [number, string][] = [];
  for (const [what, [make, read]] of Object.entries(UNDER)) {
    const [small, large] = [make(1e5), make(1e6)];
    const before = await leastMilliseconds(() => read(small));
    const after = await leastMilliseconds(() => read(large));
    ratios.push([after / before, `${what}, ${after.toFixed(1)} ms`]);
  }
  ratios.sort(([a], [b]) => a - b);
  const picks = { median: ratios[ratios.length >> 1], worst: ratios.at(-1)! };
  table(
    [`ten times the input, ${ratios.length} shapes`, "times the time", "shape, and time for 1 MB"],
    Object.entries(picks).map(([name, [ratio, what]]) => [name, ratio.toFixed(1), what]),
  );
}
