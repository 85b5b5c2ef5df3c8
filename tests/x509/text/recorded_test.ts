// `printText` against what each version of OpenSSL printed. `deno task record:text` asks them again.

import { assertEquals } from "@std/assert";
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
    });
  }

  for (const [family, cases] of Object.entries(recordedCases(version))) {
    Deno.test(`as recorded from OpenSSL ${version}: ${family}`, () => {
      const hint = `To compare, give the decoded "der" to openssl ${cases[0].command} -noout -text`;
      assertAsRecorded(cases, (one) => ourText(one, version), records[version][family], hint);
    });
  }
}
