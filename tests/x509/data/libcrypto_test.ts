// Each member of `certificateInfo`, with libcrypto as the judge.

import { assert, assertEquals } from "@std/assert";
import { certificateInfo } from "../../../lib/x509/mod.ts";
import { pem, unpem } from "../../support/der.ts";
import { c } from "../../support/libcrypto.ts";
import { CA_BUNDLE, testWith } from "../../support/needs.ts";
import { Random } from "../../support/random.ts";
import { seededCertificate } from "./cases.ts";
import { FUZZERS } from "./fuzzers.ts";
import { comparable, infoOf } from "./judge.ts";

function compare(ders) {
  assert(ders.length > 50);
  for (const der of ders) assertEquals(comparable(certificateInfo(der)), infoOf(der), pem(der));
}

testWith("libcrypto 3 or a CA bundle", c && CA_BUNDLE)(
  "the CA bundle as data is what libcrypto reads",
  () => compare(unpem(Deno.readTextFileSync(CA_BUNDLE))),
);

testWith("libcrypto 3", c)("seeded certificates as data are what libcrypto reads", () => {
  const random = new Random(1);
  compare(random.list(500, () => seededCertificate(random)));
});

Deno.test("a damaged certificate gives data or a DnError", async () => {
  const random = new Random(2);
  let accepted = 0;
  for (let i = 0; i < 1500; i++) accepted += Number(await FUZZERS.certificatesAsData(random));
  assert(accepted > 100 && accepted < 1400, `${accepted} were accepted`);
});
