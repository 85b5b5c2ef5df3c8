import { assertEquals } from "@std/assert";
import { C, O } from "../../lib/name/known_oids.ts";
import * as dn from "../../mod.ts";
import { attr, CN, cn, hex, name, seq, set, string, tlv } from "../support/der.ts";
import { refuses } from "../support/refuses.ts";

const MIXED = name([CN, "a"], ["2.999", "b"]);

Deno.test("a string is the bytes read as UTF-8 under utf8, and as true Latin-1 without", () => {
  const der = cn(string(20, [0x80, 0x9f, 0xe9]));
  for (const format of ["utf8", "sep_comma_plus"]) {
    assertEquals(dn.printEx(der, format), "CN=\x80\x9fé");
  }
  assertEquals(dn.printEx(cn("\ufeffa"), "utf8,nofname"), "\ufeffa");
  assertEquals(dn.printStringEx(tlv(12, "\ufeff\ufffd"), "utf8"), "\ufeff\ufffd");
});

Deno.test("a lone value that does not come out as UTF-8 is only given as bytes", () => {
  refuses(() => dn.printStringEx(hex("0c01ff"), "utf8"), "NOT_UTF8", "printStringExBytes");
  assertEquals(dn.printStringExBytes(hex("0c01ff")), hex("5c4646"));
  refuses(() => dn.printStringExBytes(hex("0c01ff"), 0), "INVALID_STRING", "UTF-8", 0);
  refuses(() => dn.printStringExBytes(hex("1e02d800")), "INVALID_STRING", "surrogate", 0);
  refuses(() => dn.printString(hex("0c0000")), "TRAILING_DATA", "Cannot read value", 2);
});

Deno.test("labels make an attribute known or unknown, in every style", () => {
  const options = { labels: { [CN]: null, "2.999": "badge", [O]: undefined } };
  assertEquals(dn.printEx(MIXED, "RFC2253", options), "badge=b,2.5.4.3=#0C0161");
  assertEquals(dn.printEx(MIXED, "RFC2253,oid", options), "2.999=b,2.5.4.3=#0C0161");
  assertEquals(dn.printEx(MIXED, "multiline", options), `2.5.4.3 = a\n${"badge".padEnd(25)} = b`);
  assertEquals(dn.printEx(MIXED, 0, options), "2.5.4.3=a/badge=b");
  assertEquals(dn.printEx(cn("a"), "RFC2253", { labels: {} }), "CN=a");
});

Deno.test("a label is written in the encoding of the output", () => {
  const options = { labels: { [CN]: "Né" } };
  for (const format of ["RFC2253", "sname,esc_msb", 0]) {
    assertEquals(dn.printEx(cn("a"), format, options), "Né=a");
  }
  assertEquals(dn.printExBytes(cn("a"), "RFC2253", options), hex("4e c3a9 3d61"));
  assertEquals(dn.printExBytes(cn("a"), "esc_msb", options), hex("4e e9 3d61"));
});

Deno.test("oneline with legacy prints as OpenSSL 1.1.1", () => {
  const der = seq(set(attr(C, "NZ")), set(attr(O, "a/b"), attr(CN, "c+d")));
  assertEquals(dn.oneline(der, { legacy: true }), "/C=NZ/O=a/b/CN=c+d");
  assertEquals(dn.oneline(der, { legacy: true, size: 12 }), "/C=NZ/O=a/b");
});

Deno.test("wrong options are refused by name", () => {
  const withOptions = (options, format = "RFC2253") => () => dn.printEx(MIXED, format, options);
  for (
    const [action, words] of [
      [withOptions(4), "options"],
      [withOptions(null), "options"],
      [withOptions({ indent: 1.5 }), "indent"],
      [withOptions({ indent: "2" }), "indent"],
      [withOptions({ labels: new Map() }), "labels"],
      [withOptions({ labels: { CN: "name" } }), '"CN"'],
      [withOptions({ labels: { [CN]: 5 } }), "label of 2.5.4.3"],
      [withOptions({ labels: { [CN]: "\ud800" } }), "well-formed"],
      [withOptions({ labels: { [CN]: "€" } }, "multiline"), "Latin-1"],
      [() => dn.oneline(MIXED, 80), "options"],
      [() => dn.oneline(MIXED, { size: 0 }), "size"],
      [() => dn.oneline(MIXED, { legacy: "yes" }), "legacy"],
      [() => dn.tag2str("12"), "tag"],
      ...[-1, 0.5, NaN, 2 ** 32, null, 1n].map((format) => [withOptions({}, format), "format"]),
    ]
  ) refuses(action, "INVALID_ARGUMENT", words);
  refuses(withOptions({ indent: 257 }), "LIMIT_EXCEEDED", "256");
  refuses(() => dn.printEx(seq(), dn.ASN1_STRFLGS_RFC2253), "INVALID_FORMAT", "separator");
  assertEquals(dn.printEx(seq(), "oneline", { indent: 256 }), " ".repeat(256));
});

Deno.test("results outlive later calls and throws", () => {
  const bytes = dn.printExBytes(cn("first")), text = dn.printEx(cn("first"));
  refuses(() => dn.printStringEx(hex("1e04 0061 d800")), "INVALID_STRING", "surrogate");
  assertEquals(dn.printEx(cn("x")), "CN=x");
  assertEquals([text, new TextDecoder().decode(bytes.buffer)], ["CN=first", "CN=first"]);
});

Deno.test("a getter among the options may call back in", () => {
  const labels = {
    get "2.999"() {
      return dn.printEx(cn("inner"), "nofname");
    },
  };
  assertEquals(dn.printEx(MIXED, "sep_comma_plus", { labels }), "CN=a,inner=b");
});

Deno.test("output of any size around the reused buffer's is whole", () => {
  for (const length of [680, 683, 4090, 4094, 100_000]) {
    const der = name([O, "x"], [CN, string(20, new Array(length).fill(0xe9))]);
    assertEquals(dn.printEx(der), `CN=${"\\C3\\A9".repeat(length)},O=x`);
    assertEquals(dn.printEx(der, "sep_comma_plus"), `O=x,CN=${"é".repeat(length)}`);
    assertEquals(dn.oneline(der), `/O=x/CN=${"\\xE9".repeat(length)}`);
  }
});
