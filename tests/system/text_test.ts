// `printText` against OpenSSL 3.5 itself.

import { assert, assertEquals } from "@std/assert";
import { rows } from "../../scripts/generate_tables.ts";
import { certificate, cn, extension, hex, join, toHex, unpem } from "../support/der.ts";
import { CA_BUNDLE } from "../support/needs.ts";
import { askOpenssl35, testWithOpenssl35 } from "../support/openssl35.ts";
import { DER_PIECES, Random } from "../support/random.ts";
import { casesOf, FAMILIES, withOidEverywhere } from "../x509/text/cases.ts";
import { JUDGE, ourText, recordedCases, textsOfOpenssl } from "../x509/text/judge.ts";
import { makers } from "../x509/text/values.ts";

function assertAlike(cases) {
  const texts = textsOfOpenssl(cases);
  assert(texts.filter(Boolean).length > cases.length / 2, "OpenSSL refused most of the cases");
  cases.forEach((one, i) => {
    const ours = ourText(one);
    if (ours !== texts[i]) {
      assertEquals(ours, texts[i], JSON.stringify([one.options, toHex(one.der)]));
    }
  });
}

testWithOpenssl35("the CA bundle prints as in 3.5", () => {
  const all = unpem(Deno.readTextFileSync(CA_BUNDLE));
  const options = { nameopt: "multiline", certopt: "ext_parse" };
  const flags = { names: 0x2a40006, certopt: 0x20000 };
  assertAlike(all.flatMap((der) => [{ der }, { der, options, flags }]));
});

testWithOpenssl35("the recorded cases print as in 3.5", () => {
  assertAlike(Object.values(recordedCases("3.5")).flat());
});

testWithOpenssl35("more generated and damaged extensions, keys and objects print as in 3.5", () => {
  const seed = Number(Deno.env.get("SEED") ?? 1);
  assertAlike(FAMILIES.flatMap((family) => casesOf(family, 750, seed)));
});

testWithOpenssl35("ext_parse lists damaged and deeply nested BER as 3.5 does", () => {
  const random = new Random(1), { any } = makers(random);
  const damaged = random.list(5000, () => random.mutate(join(any(), any()), DER_PIECES));
  const deep = [127, 128, 129, 130].map((depth) => hex("3080".repeat(depth)));
  assertAlike([...damaged, ...deep].map((value) => ({
    der: certificate(cn("x"), { extensions: [extension("1.2.3", value)] }),
    options: { certopt: "ext_parse" },
    flags: { certopt: 0x20000 },
  })));
});

testWithOpenssl35("no OID means more to 3.5 than to us, as an extension, key or algorithm", () => {
  const settings = { options: { certopt: "ext_error" }, flags: { certopt: 0x10000 } };
  const all = rows("oids").flatMap(([dotted]) => withOidEverywhere(dotted));
  assertAlike(all.map((der) => ({ der, ...settings })));
});

testWithOpenssl35("keys on every curve, named or explicit, print as in 3.5", () => {
  const [keys] = askOpenssl35(JUDGE, "keysOnEveryCurve", [[]]);
  assertAlike(keys.map((key) => ({ der: certificate(cn("x"), { key }) })));
});

testWithOpenssl35("the table of curves and groups is that of 3.5", () => {
  const recorder = new URL("../../scripts/record_groups.ts", import.meta.url);
  const table = Deno.readTextFileSync(new URL("../../tables/groups.ts", import.meta.url));
  assertEquals([table], askOpenssl35(recorder, "groupsTable", [[]]));
});
