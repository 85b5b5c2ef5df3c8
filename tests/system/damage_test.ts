// Damaged objects and odd keys under every option, with the openssl 3.5 command as the judge.

import { assert, assertEquals } from "@std/assert";
import { OPENSSL_35, output, testWithCommand35 } from "../support/commands.ts";
import { certificate, cn, pem, unpem } from "../support/der.ts";
import { DAMAGED } from "../x509/damage/cases.ts";
import { differences } from "../x509/damage/judge.ts";
import { casesOf, FAMILIES } from "../x509/text/cases.ts";

const KEY_LINES = ["-noout -pubkey", "-noout -modulus", "-noout -ocspid"];

/** Asserts that no case differs, and gives the number that OpenSSL loads. */
async function compare(command, cases, lines) {
  let loaded = 0;
  for (const { name, pem } of cases) {
    const { loads, found } = await differences(command, pem, lines);
    assertEquals(found, [], `${name}\n${pem}`);
    loaded += Number(loads);
  }
  return loaded;
}

for (const [kind, { command, cases }] of Object.entries(DAMAGED)) {
  testWithCommand35(`${kind} with each element damaged in each way`, async () => {
    assert(await compare(command, cases) > 20);
  });
}

for (const family of FAMILIES.filter((family) => /keys|points|curves/.test(family))) {
  testWithCommand35(`-pubkey, -modulus and -ocspid of seeded ${family}`, async () => {
    const cases = casesOf(family, 40).map(({ der }, i) => ({ name: `case ${i}`, pem: pem(der) }));
    assert(await compare("x509", cases, KEY_LINES) > 20);
  });
}

testWithCommand35("-pubkey of keys that openssl makes", async () => {
  const options = [
    "RSA-PSS rsa_keygen_bits:1024 rsa_pss_keygen_md:sha384 rsa_pss_keygen_mgf1_md:sha256",
    "EC group:P-256 ec_param_enc:explicit",
    "EC group:sect163k1 ec_param_enc:explicit point-format:compressed",
    "EC group:sect233r1 ec_param_enc:explicit",
    "DH group:ffdhe2048",
    "DHX group:dh_1024_160",
    "ML-DSA-44",
  ];
  const cases = options.map((name) => {
    const [algorithm, ...settings] = name.split(" ");
    const args = [
      "-quiet",
      "-algorithm",
      algorithm,
      ...settings.flatMap((one) => ["-pkeyopt", one]),
    ];
    const input = output([OPENSSL_35, "genpkey", ...args]);
    const [key] = unpem(output([OPENSSL_35, "pkey", "-pubout"], { input }));
    return { name, pem: pem(certificate(cn("a"), { key })) };
  });
  assertEquals(await compare("x509", cases, KEY_LINES), cases.length);
});
