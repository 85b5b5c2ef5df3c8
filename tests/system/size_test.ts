import { assert, assertEquals } from "@std/assert";
import { bundle, bundleOf, gzippedSize, SIZE_BUDGETS } from "../../scripts/bundle.ts";
import { output, ROOT } from "../support/commands.ts";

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

Deno.test("a certificate as data takes no printer of -text with it", () => {
  const code = bundleOf("certificateInfo, fingerprint");
  for (const mark of ["Public-Key", "Signature Value", "Policy: ", "ffdhe2048"]) {
    assert(!code.includes(mark), mark);
  }
});

Deno.test("the library uses nothing of Deno's or Node's, and none of the command line", () => {
  for (const entry of ["./mod.ts", "./lib/dialects/mod.ts", "./lib/x509/mod.ts"]) {
    const code = bundle(`export * from "${entry}"`);
    assert(!/\bDeno\b|"node:|\bBuffer\b|\bprocess\.|Fingerprint=/.test(code), entry);
  }
});

Deno.test("importing mod.ts loads nothing of the other entries", () => {
  const { modules } = JSON.parse(
    output([Deno.execPath(), "info", "--json", "mod.ts"], { cwd: ROOT }),
  );
  const files = modules.map(({ specifier }) => specifier);
  assert(files.some((file) => file.endsWith("print_ex.ts")));
  assertEquals(
    files.filter((file) => /lib\/(asn1|cli|dialects|x509\/(?!load\/))/.test(file)),
    [],
  );
});
