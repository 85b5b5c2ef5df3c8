import { assertEquals } from "@std/assert";
import * as dn from "../../mod.ts";
import { certificate, cn, hex, join, name, pem, seq, set, tlv } from "../support/der.ts";
import { refuses } from "../support/refuses.ts";

const withOid = (contents) => seq(set(seq(tlv(6, contents), tlv(12, "a"))));
const nested = (levels) => levels ? tlv(0x2c, nested(levels - 1)) : tlv(12, "a");

// In cn(), the value starts at byte 11.
const MALFORMED = {
  "no bytes": [hex(""), "TRUNCATED", "the data ends", 0],
  "no length": [hex("30"), "TRUNCATED", "the data ends", 1],
  "a length past the end": [hex("3005 3100"), "TRUNCATED", "length 5 at byte 1 runs past", 1],
  "a value longer than its attribute": [cn(hex("0c0261")), "TRUNCATED", "length 2", 12],
  "an unfinished long length": [hex("308201"), "TRUNCATED", "the data ends", 3],
  "a length of 4 GiB": [hex("3084ffffffff"), "LIMIT_EXCEEDED", "1 MiB", 1],
  "no end marker": [hex("3080 3100"), "TRUNCATED", "the data ends", 4],
  "an indefinite primitive": [cn(hex("0c80 0000")), "INVALID_DER", "indefinite", 11],
  "a huge tag": [cn(hex("1fffffffff7f00")), "INVALID_DER", "too large", 11],
  "bytes after the end": [join(cn("a"), [0]), "TRAILING_DATA", "after its end", 14],
  "a SET for a Name": [set(), "NOT_A_NAME", "a DER Name", 0],
  "a high tag for a Name": [hex("3f800100"), "NOT_A_NAME", "a DER Name", 0],
  "a second RDN that is no SET": [seq(set(), seq()), "INVALID_DER", "not a SET", 4],
  "an attribute that is no SEQUENCE": [seq(set(set())), "INVALID_DER", "not a SEQUENCE", 4],
  "no OID": [seq(set(seq(tlv(12), tlv(12)))), "INVALID_OID", "not an OID", 6],
  "an empty OID": [withOid([]), "INVALID_OID", "empty", 6],
  "a padded OID": [withOid([0x55, 0x80, 1]), "INVALID_OID", "padded", 9],
  "an unfinished OID": [withOid([0x55, 0x81]), "INVALID_OID", "unfinished", 6],
  "an OID of 587 bytes": [withOid(new Array(587).fill(1)), "LIMIT_EXCEEDED", "586", 12],
  "no value": [cn(hex("")), "TRUNCATED", "the data ends", 11],
  "a third element": [cn(hex("0c00 0500")), "INVALID_DER", "third", 13],
  "a tagged value": [cn(hex("8001 61")), "INVALID_DER", "universal", 11],
  "an end marker for a value": [cn(hex("0000")), "INVALID_DER", "universal", 11],
  "an end marker in a definite string": [cn(hex("2c02 0000")), "INVALID_DER", "end marker", 13],
  "seven levels of string": [cn(nested(7)), "LIMIT_EXCEEDED", "6 levels", 23],
  "a stray continuation byte": [cn(hex("0c01 80")), "INVALID_STRING", "not valid UTF-8", 11],
  "a cut UTF-8 sequence": [cn(hex("0c02 e282")), "INVALID_STRING", "not valid UTF-8", 11],
  "overlong UTF-8": [cn(hex("0c02 c080")), "INVALID_STRING", "not valid UTF-8", 11],
  "a surrogate in UTF-8": [cn(hex("0c03 eda080")), "INVALID_STRING", "not valid UTF-8", 11],
  "a surrogate pair in a BMPString": [cn(hex("1e04 d83dde00")), "INVALID_STRING", "surrogate", 11],
  "a character past U+10FFFF": [cn(hex("1c04 00110000")), "INVALID_STRING", "U+10FFFF", 11],
  "a ragged BMPString": [cn(hex("1e01 00")), "INVALID_DER", "BMPSTRING", 11],
  "a ragged UniversalString": [cn(hex("1c02 0061")), "INVALID_DER", "UNIVERSALSTRING", 11],
  "eight unused bits": [cn(hex("0302 0800")), "INVALID_DER", "BIT STRING", 11],
  "a padded INTEGER": [cn(hex("0202 0001")), "INVALID_DER", "INTEGER", 11],
  "a long BOOLEAN": [cn(hex("0102 0000")), "INVALID_DER", "BOOLEAN", 11],
  "a NULL with contents": [cn(hex("0501 00")), "INVALID_DER", "NULL", 11],
  "a primitive SEQUENCE as a value": [cn(hex("1000")), "INVALID_DER", "SEQUENCE", 11],
};

for (const [what, [der, ...expected]] of Object.entries(MALFORMED)) {
  Deno.test(`every reader of a Name refuses ${what}`, () => {
    for (
      const read of [dn.printEx, dn.printExBytes, dn.oneline, dn.print, dn.attributes, dn.canonical]
    ) {
      refuses(() => read(der), ...expected);
    }
  });
}

Deno.test("the deepest string and the longest OID that OpenSSL prints are read", () => {
  assertEquals(dn.printEx(cn(nested(6))), "CN=a");
  assertEquals(dn.attributes(withOid(new Array(586).fill(1)))[0].oid, `0${".1".repeat(586)}`);
});

Deno.test("a zero length in long form is read at the very end, as by OpenSSL 3.5", () => {
  assertEquals(dn.printEx(cn(hex("0c8100"))), "CN=");
});

Deno.test("types that OpenSSL will not load in a Name print as lone values", () => {
  const expected = {
    "1a02612c": "a\\,",
    "040161": "#040161",
    "020105": "#020105",
    "0101ff": "#0101FF",
    "0500": "#0500",
    "06012a": "#06012A",
    "3100": "#3100",
  };
  for (const [value, text] of Object.entries(expected)) {
    assertEquals([dn.printEx(cn(hex(value))), dn.printStringEx(hex(value))], [`CN=${text}`, text]);
  }
});

Deno.test("a certificate or its text in place of a Name points to subject()", () => {
  const der = certificate(cn("a"));
  refuses(() => dn.printEx(der), "NOT_A_NAME", "subject()");
  refuses(() => dn.printEx(join(pem(der))), "NOT_A_NAME", "subject()");
  refuses(() => dn.printEx(pem(der)), "INVALID_ARGUMENT", "subject()");
});

Deno.test("bytes come as any buffer or view, at any offset, and are left as they were", () => {
  const der = name(["2.5.4.3", hex("0302 04ff")]),
    padded = join([9, 9], der, [9]),
    before = padded.slice();
  const shared = new SharedArrayBuffer(der.length);
  new Uint8Array(shared).set(der);
  const views = [Uint8Array, Int8Array, DataView].map((View) =>
    new View(padded.buffer, 2, der.length)
  );
  for (const input of [der.buffer, shared, ...views]) {
    assertEquals(dn.printEx(input), "CN=#030204F0");
  }
  assertEquals(padded, before);
});

Deno.test("anything else is refused, a detached buffer too", () => {
  const buffer = new ArrayBuffer(2), views = [new Uint8Array(buffer), new DataView(buffer)];
  buffer.transfer();
  for (const input of [undefined, null, 5, {}, [0x30, 0], Symbol(), 1n, buffer, ...views]) {
    for (
      const read of [dn.printEx, dn.printStringEx, dn.printString, dn.subject, dn.certificates]
    ) {
      refuses(() => read(input), "INVALID_ARGUMENT", "expected");
    }
  }
});
