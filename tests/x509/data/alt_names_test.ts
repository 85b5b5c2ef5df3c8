import { assertEquals } from "@std/assert";
import { altNames } from "../../../lib/x509/mod.ts";
import {
  certificate,
  cn,
  crl,
  extension,
  hex,
  oid,
  RSA_KEY,
  seq,
  set,
  tlv,
} from "../../support/der.ts";
import { refuses } from "../../support/refuses.ts";

const UPN = "1.3.6.1.4.1.311.20.2.3";

const san = (...names) => extension("2.5.29.17", seq(...names));
const withExtensions = (...extensions) => certificate(cn("x"), { extensions });
const namesOf = (...names) => altNames(withExtensions(san(...names)));
const otherName = (value) => tlv(0xa0, oid(UPN), tlv(0xa0, value));

Deno.test("every type of name, in encoded order", () => {
  const upn = tlv(12, "zoë@corp");
  const rows = [
    [tlv(0x86, "spiffe://a/b, DNS:c"), "URI", "spiffe://a/b, DNS:c"],
    [tlv(0x82, "good.test\0.evil.test"), "DNS", "good.test\0.evil.test"],
    [tlv(0x81, "a@b"), "email", "a@b"],
    [tlv(0x87, [192, 0, 2, 1]), "IP", "192.0.2.1"],
    [tlv(0xa4, cn("a,b")), "dirName", "CN=a\\,b", undefined, cn("a,b")],
    [tlv(0x88, [0x2a, 3]), "RID", "1.2.3", "1.2.3"],
    [otherName(upn), "otherName", "zoë@corp", UPN, upn],
    [tlv(0xa3, seq()), "x400Address"],
    [tlv(0xa5, tlv(0xa1, tlv(12, "p"))), "ediPartyName"],
  ];
  assertEquals(
    namesOf(...rows.map(([name]) => name)),
    rows.map(([name, type, text, oid, der = name]) => ({ type, text, oid, der })),
  );
});

Deno.test("an otherName has text only if it is a valid string", () => {
  const values = [tlv(30, [0, 0x41]), tlv(12, [0xff]), tlv(4, [1]), seq(tlv(12, "a"))];
  const expected = ["A", undefined, undefined, undefined];
  assertEquals(namesOf(...values.map(otherName)).map(({ text }) => text), expected);
});

Deno.test("addresses are as in RFC 5952 4 and 5", () => {
  const addresses = {
    "2001:db8::2:1": "2001 0db8 0000 0000 0000 0000 0002 0001",
    "2001:db8:0:1:1:1:1:1": "2001 0db8 0000 0001 0001 0001 0001 0001",
    "2001:0:0:1::1": "2001 0000 0000 0001 0000 0000 0000 0001",
    "2001:db8::1:0:0:1": "2001 0db8 0000 0000 0001 0000 0000 0001",
    "::": "0000 0000 0000 0000 0000 0000 0000 0000",
    "::1": "0000 0000 0000 0000 0000 0000 0000 0001",
    "fe80::": "fe80 0000 0000 0000 0000 0000 0000 0000",
    "::ffff:192.0.2.1": "0000 0000 0000 0000 0000 ffff c000 0201",
  };
  const names = namesOf(...Object.values(addresses).map((digits) => tlv(0x87, hex(digits))));
  assertEquals(names.map(({ text }) => text), Object.keys(addresses));
  assertEquals(namesOf(tlv(0x87, [1, 2, 3]))[0].text, undefined);
});

Deno.test("a request has the names that it asks for", () => {
  const asked = seq(oid("1.2.840.113549.1.9.14"), set(seq(san(tlv(0x82, "a.test")))));
  const body = seq(tlv(2, [0]), cn("x"), RSA_KEY, tlv(0xa0, asked));
  assertEquals(altNames(seq(body, seq(oid("1.3.101.112")), tlv(3, [0])))[0].text, "a.test");
});

Deno.test("no extension is no names, but a malformed or repeated one is an error", () => {
  assertEquals(altNames(withExtensions()), []);
  assertEquals(altNames(certificate(cn("x"), { version: 1 })), []);
  refuses(() => namesOf(tlv(0x89, "a")), "INVALID_DER", "is not of the type");
  refuses(() => altNames(withExtensions(san(), san())), "INVALID_DER", "repeats an earlier one");
  refuses(() => altNames(crl(cn("CA"))), "NO_CERTIFICATE", "it holds a CRL");
});
