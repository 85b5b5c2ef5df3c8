// Purposes, identities and trust settings.

import { assert, assertEquals } from "@std/assert";
import { checkIdentity } from "../../../lib/x509/checks/identity.ts";
import { purposesOf } from "../../../lib/x509/checks/purposes.ts";
import { editTrust, trustedDer } from "../../../lib/x509/load/trust_edit.ts";
import { aliasText } from "../../../lib/x509/text/fields.ts";
import { certificate, cn, extension, join, seq, tlv } from "../../support/der.ts";
import { refuses } from "../../support/refuses.ts";
import { load } from "../load.ts";
import { assertAsRecorded } from "../recorded.ts";
import * as ours from "./answers.ts";
import { RECORDED_QUESTIONS } from "./cases.ts";
import recorded from "./recorded.json" with { type: "json" };

for (const [topic, questions] of Object.entries(RECORDED_QUESTIONS)) {
  Deno.test(`${topic}: seeded questions get the answers recorded from OpenSSL 3.5`, () => {
    const hint = "tests/system/checks_test.ts shows what OpenSSL answers";
    assertAsRecorded(questions, (question) => ours[topic](...question), recorded[topic], hint);
  });
}

const withNames = (...names) =>
  load(certificate(cn("Zoë"), { extensions: [extension("2.5.29.17", seq(...names))] }));

Deno.test("an identity is answered in OpenSSL's words, as bytes", () => {
  const server = withNames(tlv(0x81, "a@b.example"), tlv(0x87, [192, 0, 2, 1]));
  for (
    const [kind, text, line] of [
      ["host", "zoë", "Hostname zo\xc3\xab does match certificate\n"],
      ["email", "A@b.example", "Email A@b.example does NOT match certificate\n"],
      ["ip", "192.0.2.1", "IP 192.0.2.1 does match certificate\n"],
    ]
  ) assertEquals(checkIdentity(server, kind, text), { matches: !line.includes("NOT"), line });
});

Deno.test("a NUL does not cut a name short", () => {
  const server = withNames(tlv(0x82, "bank.example\0.evil.example"));
  for (const host of ["bank.example", ".evil.example"]) {
    assert(!checkIdentity(server, "host", host).matches, host);
  }
});

Deno.test("a malformed address is an error", () => {
  for (const text of ["", ":", "192.0.2", "192.0.2.01", "[::1]", "fe80::1%eth0", "a.example"]) {
    refuses(() => checkIdentity(withNames(), "ip", text), "INVALID_ARGUMENT", "neither IPv4 nor");
  }
});

Deno.test("a malformed list of extensions is an error, and never leaves the subject to answer", () => {
  const damaged = certificate(cn("a"), { extensions: [seq()] });
  refuses(() => checkIdentity(load(damaged), "host", "a"), "INVALID_DER", "lacks its field oid");
  refuses(() => purposesOf(load(damaged)), "INVALID_DER", "lacks its field oid");
});

Deno.test("editing trust gives a new certificate, whose settings can be read", () => {
  const plain = load(certificate(cn("a")));
  assertEquals(aliasText(editTrust(plain, { alias: "Zoë" })), "Zo\xc3\xab");
  assertEquals(plain.trust, undefined);
});

Deno.test("an unknown use and damaged settings are errors", () => {
  const plain = load(certificate(cn("a")));
  refuses(() => editTrust(plain, { rejected: ["serverauth"] }), "INVALID_ARGUMENT", '"serverauth"');
  const damaged = join(certificate(cn("a")), seq(seq(tlv(2, [1]))));
  refuses(() => trustedDer(load(damaged)), "INVALID_DER", "not of the type");
});
