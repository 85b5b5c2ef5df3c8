// `printText` against what each version of OpenSSL printed. `deno task record:text` asks them again.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { dnprint } from "../../support/commands.ts";
import { toLatin1 } from "../../support/der.ts";
import { assertAsRecorded } from "../recorded.ts";
import { ourText, recordedCases, VERSIONS } from "./judge.ts";
import records from "./recorded.json" with { type: "json" };
import { sampleFile, SAMPLES } from "./samples.ts";

for (const version of VERSIONS) {
  for (const [name, sample] of Object.entries(SAMPLES)) {
    Deno.test(`the whole text from OpenSSL ${version}: ${name}`, () => {
      const expected = toLatin1(Deno.readFileSync(sampleFile(name, version)));
      assertEquals(ourText(sample, version).split("\n"), expected.split("\n"));

      const { command, der, options: { nameopt } = {} } = sample;
      const args = [command, "-noout", "-text", "--openssl", version];
      if (nameopt) args.push("-nameopt", nameopt);
      assertEquals(dnprint(args, { input: der }).stdout, expected);
    });
  }

  for (const [family, cases] of Object.entries(recordedCases(version))) {
    Deno.test(`as recorded from OpenSSL ${version}: ${family}`, () => {
      const hint = `To compare, give the decoded "der" to openssl ${cases[0].command} -noout -text`;
      assertAsRecorded(cases, (one) => ourText(one, version), records[version][family], hint);
    });
  }
}

Deno.test("--openssl holds for -ext too, and takes no version that is not followed", () => {
  const input = SAMPLES.rsa.der, args = ["-ext", "authorityKeyIdentifier", "--openssl"];
  for (const start of [[], ["x509", "-noout"]]) {
    assertStringIncludes(dnprint([...start, ...args, "4.0"], { input }).stdout, "serial:4660\n");
  }
  const { status, stderr } = dnprint([...args, "3.0"], { input });
  assertEquals(status, 2);
  assertStringIncludes(stderr, "the versions are 3.5, 3.6, 4.0");
});
