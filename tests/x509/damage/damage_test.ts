// A few of the cases of tests/system/damage_test.ts, all of which OpenSSL 3.5 refuses to load.

import { assertEquals, assertMatch } from "@std/assert";
import { dnprint } from "../../support/commands.ts";
import { DAMAGED } from "./cases.ts";

const CASES = {
  "a third element in the outer algorithm": "element 1.1 followed by NULL",
  "a time with a context tag": "element 0.4.1 in the other class",
  "a third time": "element 0.4.1 repeated",
  "key bits with a context tag": "element 0.6.1 in the other class",
};

for (const [what, path] of Object.entries(CASES)) {
  Deno.test(`a certificate with ${what} gives its names and nothing else`, () => {
    const input = DAMAGED.certificates.cases.find(({ name }) => name === path).pem;
    for (
      const line of [
        "x509",
        "x509 -noout -checkend 0",
        "-fingerprint",
        "-issuer -ocspid",
        "-issuer --match CN=CA",
      ]
    ) {
      const { status, stdout, stderr } = dnprint(line.split(" "), { input });
      assertEquals([status, stdout], [1, ""], line);
      assertMatch(stderr, /Cannot read input: the element at byte/);
    }
    assertEquals(dnprint(["x509", "-noout", "-issuer"], { input }).stdout, "issuer=CN=CA\n");
  });
}
