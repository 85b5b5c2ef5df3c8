// Every test file that compares with libcrypto, once more with OpenSSL 3.5 in its place.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { globSync, readFileSync } from "node:fs";
import { rows } from "../../scripts/generate_tables.ts";
import { output, ROOT } from "../support/commands.ts";
import { certificate, cn } from "../support/der.ts";
import { askOpenssl35, testWithOpenssl35, WITH_OPENSSL_35 } from "../support/openssl35.ts";

const LIBCRYPTO = new URL("../support/libcrypto.ts", import.meta.url);
const OIDS = new URL("../support/libcrypto_oids.ts", import.meta.url);
const COMPARISONS = globSync("tests/**/*_test.ts", { cwd: ROOT })
  .filter((file) => !file.startsWith("tests/system/"))
  .filter((file) => readFileSync(ROOT + file, "utf8").includes('/support/libcrypto.ts"'));

testWithOpenssl35("the second judge is OpenSSL 3.5, and has comparisons to run", () => {
  const [version] = askOpenssl35(OIDS, "version", [[]]);
  assertMatch(version, /^OpenSSL 3\.5\./);
  assert(COMPARISONS.includes("tests/libcrypto_test.ts"));
});

testWithOpenssl35("more bytes than a pipe holds reach OpenSSL 3.5 and come back", () => {
  const names = Array.from({ length: 2000 }, (_, i) => cn(`Zoë ${i}`));
  const calls = names.map((name) => [certificate(name)]);
  const answers = askOpenssl35(LIBCRYPTO, "namesOf", calls);
  assertEquals(answers.map(([subject]) => subject), names);
});

testWithOpenssl35("the table of OIDs is that of OpenSSL 3.5", () => {
  const [oids] = askOpenssl35(OIDS, "allOids", [[]]);
  const names = askOpenssl35(OIDS, "oidNames", oids.map((oid) => [oid]));
  const named = oids.flatMap((oid, i) => names[i] ? [[oid, ...names[i]]] : []);
  assertEquals(rows("oids").sort(), named.sort());
});

for (const file of COMPARISONS) {
  testWithOpenssl35(`${file} passes with OpenSSL 3.5`, () => {
    const report = output([...WITH_OPENSSL_35, "--test-reporter=tap", file], { cwd: ROOT });
    assertMatch(report, /^# pass [1-9]/m);
    assertMatch(report, /^# skipped 0$/m);
  });
}
