import { assert } from "@std/assert";
import { bundle, bundleOf, gzippedSize, SIZE_BUDGETS } from "../../scripts/bundle.ts";

for (const [name, most] of SIZE_BUDGETS) {
  Deno.test(`the bundle of ${name} gzips to at most ${most} bytes`, () => {
    const size = gzippedSize(bundleOf(name));
    assert(size <= most, `it has ${size}`);
  });
}

Deno.test("printEx takes no code for inputs, parsing or hashing with it", () => {
  const code = bundleOf("printEx");
  for (
    const mark of [
      "BEGIN",
      "Cannot read input",
      "Cannot parse name",
      "crypto.subtle",
      '"certificate"',
    ]
  ) assert(!code.includes(mark), mark);
});

Deno.test("the library uses nothing of Deno's or Node's, and none of the command line", () => {
  assert(
    !/\bDeno\b|node:|\bBuffer\b|\bprocess\b|Fingerprint/.test(bundle('export * from "./mod.ts"')),
  );
});
