import { assert, assertEquals } from "@std/assert";
import { C, O } from "../../lib/name/known_oids.ts";
import { attributes, buildName, sameName } from "../../mod.ts";
import { attr, CN, cn, EMAIL, hex, name, seq, set, string, tlv } from "../support/der.ts";
import { orNull } from "../support/fuzzing.ts";
import { Random, TEXT_TAGS } from "../support/random.ts";
import { refuses } from "../support/refuses.ts";

Deno.test("each pair is an RDN of its own, and its text one value", () => {
  const texts = ["a,OU=b", '"a"+b\\', "#0C0161", " a\n", "/CN=a", ""];
  assertEquals(
    buildName(texts.map((text) => ["CN", text])),
    name(...texts.map((text) => [CN, text])),
  );
  assertEquals(
    buildName([["countryName", "NZ"], ["e", "a@b"], ["2.999", "é"]]),
    name([C, tlv(19, "NZ")], [EMAIL, tlv(22, "a@b")], ["2.999", "é"]),
  );
  assertEquals(buildName([]), seq());
});

Deno.test("the attributes of a name build that name", () => {
  const random = new Random(5);
  const member = () => attr(random.oid(), random.value(random.pick([...TEXT_TAGS, 18, 16, 9])));
  for (let i = 0; i < 3000; i++) {
    const der = seq(
      ...random.list(random.int(5), () => set(...random.list(1 + random.int(3), member))),
    );
    assertEquals(buildName(attributes(der)), der);
    // BER comes back as DER, and without its empty RDNs.
    const loose = random.name();
    if (orNull(() => attributes(loose))) assert(sameName(buildName(attributes(loose)), loose));
  }
});

Deno.test("attributes may be left out, or mixed with pairs", () => {
  const [o, , last] = attributes(name([O, "a"], [C, "b"], [CN, "c"]));
  assertEquals(buildName([["CN", "x"], o, last]), name([CN, "x"], [O, "a"], [CN, "c"]));
});

Deno.test("a changed text counts, and keeps its type where that can hold it", () => {
  for (
    const [value, text, expected] of [
      [tlv(19, "a"), "b", tlv(19, "b")],
      [tlv(19, "a"), "a@b", "a@b"],
      [string(30, [97]), "é", string(30, [0xe9])],
      [tlv(20, "a"), "€", "€"],
      [hex("0500"), "a", "a"],
    ]
  ) assertEquals(buildName([{ ...attributes(cn(value))[0], text }]), cn(expected));
});

Deno.test("a wrong field is refused by its number", () => {
  const [good] = attributes(cn("a"));
  refuses(() => buildName({ CN: "a" }), "INVALID_ARGUMENT", "an array");
  for (
    const [field, code] of [
      ["CN=a", "INVALID_ARGUMENT"],
      [null, "INVALID_ARGUMENT"],
      [["CN"], "INVALID_ARGUMENT"],
      [["CN", "a", "b"], "INVALID_ARGUMENT"],
      [[5, "a"], "INVALID_ARGUMENT"],
      [["nickname", "a"], "UNKNOWN_LABEL"],
      [["CN", "\ud800"], "INVALID_STRING"],
      [[`1.2${".3".repeat(586)}`, "a"], "LIMIT_EXCEEDED"],
      [{ CN: "a" }, "INVALID_ARGUMENT"],
      [{ ...good, rdn: -2 }, "INVALID_ARGUMENT"],
      [{ ...good, oid: "CN" }, "INVALID_ARGUMENT"],
      [{ ...good, der: "0c0161" }, "INVALID_ARGUMENT"],
      [{ ...good, der: hex("0c0161 00") }, "TRAILING_DATA"],
      [{ ...good, der: hex("0c01ff") }, "INVALID_STRING"],
    ]
  ) refuses(() => buildName([good, field]), code, "field 1");
});
