import { assertEquals } from "@std/assert";
import { replay } from "./replay.ts";
import vectors from "./vectors.json" with { type: "json" };

for (const vector of vectors) {
  Deno.test(`recorded: ${vector.quirk}`, () => assertEquals(replay(vector), vector.output));
}
