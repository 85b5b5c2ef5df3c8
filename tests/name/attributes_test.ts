import { assert, assertEquals } from "@std/assert";
import { attributes } from "../../mod.ts";
import { attr, CN, cn, hex, seq, set, string, tlv } from "../support/der.ts";
import * as ssl from "../support/libcrypto.ts";
import { testWith } from "../support/needs.ts";
import { Random } from "../support/random.ts";

Deno.test("attributes keep separators and NUL, and say what is unknown or not text", () => {
  const der = seq(set(attr(CN, "a,b+c\0/"), attr("2.999", hex("04 8101 61"))));
  assertEquals(attributes(der), [
    {
      rdn: 0,
      oid: CN,
      shortName: "CN",
      longName: "commonName",
      tag: 12,
      text: "a,b+c\0/",
      der: tlv(12, "a,b+c\0/"),
    },
    {
      rdn: 0,
      oid: "2.999",
      shortName: undefined,
      longName: undefined,
      tag: 4,
      text: undefined,
      der: hex("040161"),
    },
  ]);
});

Deno.test("every string type is decoded", () => {
  const texts = {
    12: "\ufeffé😀",
    18: "1",
    19: "a",
    20: "\x80é",
    22: "@",
    23: "2",
    24: "3",
    26: "~",
    28: "😀",
    30: "\ufeff€",
  };
  for (const [tag, text] of Object.entries(texts)) {
    assertEquals(
      attributes(cn(string(Number(tag), [...text].map((c) => c.codePointAt(0)))))[0].text,
      text,
    );
  }
});

Deno.test("an attribute's DER is the caller's own", () => {
  const der = cn(seq(tlv(5)));
  attributes(der)[0].der.fill(0);
  assertEquals(der, cn(seq(tlv(5))));
});

testWith("libcrypto 3", ssl.c)("attributes agree with X509_NAME_get_entry", () => {
  const random = new Random(4),
    names = random.list(3000, () => random.name()).filter(ssl.attributes);
  assert(names.length > 2000);
  for (const der of names) {
    assertEquals(
      attributes(der).map(({ rdn, oid, tag, text }) => ({ rdn, oid, tag, text })),
      ssl.attributes(der),
    );
  }
});
