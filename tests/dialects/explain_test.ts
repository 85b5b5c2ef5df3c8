import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { explain } from "../../lib/dialects/mod.ts";
import { C, O, OU } from "../../lib/name/known_oids.ts";
import { attr, CN, cn, name, seq, set, tlv } from "../support/der.ts";
import { refuses } from "../support/refuses.ts";

const SVC = name([C, tlv(19, "NZ")], [O, "Acme"], [CN, "svc"]);

function differencesOf(der, text) {
  const { dialects, differences } = explain(der, text);
  assertEquals(dialects, [], text);
  return differences.map(({ kind, message }) => `${kind}: ${message}`);
}

Deno.test("explain lists the dialects that print a text", () => {
  const dialects = ["java-tostring", "java-rfc1779", "dotnet"];
  assertEquals(explain(SVC, "CN=svc, O=Acme, C=NZ"), { dialects, differences: [] });
  assertEquals(explain(SVC, "cn=svc,o=acme,c=nz").dialects, ["java-canonical"]);
});

Deno.test("explain reads a text in the closest dialect, and names each difference", () => {
  for (
    const [text, ...expected] of [
      ["C=NZ, O=Acme, CN=svd", 'value: CN is "svc" in the name, but "svd" in the text'],
      ["cn=svd,o=acme,c=nz", 'value: CN is "svc" in the name, but "svd" in the text'],
      ["CN=svc,C=NZ", 'missing: The text lacks O "Acme"'],
      [
        "CN=svc,OU=Acme,C=NZ",
        'extra: The text has OU "Acme", which the name does not',
        'missing: The text lacks O "Acme"',
      ],
      [
        "CN=svc,foo=1,O=Acme,C=NZ",
        'extra: The text has the unknown label "foo" with "1", which the name does not',
      ],
      [
        "CN=svc,O=Acme,C=NZ,2.999=#0500",
        'extra: The text has 2.999 "#0500", which the name does not',
      ],
      [
        "O=Acme,CN=svc,C=NZ",
        'order: The text is in another order: java puts CN "svc" before O "Acme"',
      ],
      ["CN=svc+O=Acme,C=NZ", 'order: The RDNs differ: java puts "," before O "Acme", not "+"'],
      [
        "commonName=svc,O=Acme,C=NZ",
        'spelling: java writes the label of CN as "CN", not "commonName"',
      ],
      ["CN=\\73vc,O=Acme,C=NZ", 'spelling: java writes the value of CN as "svc", not "\\73vc"'],
      [
        'CN=svc, O="Acme", C=NZ',
        `spelling: java-tostring writes the value of O as "Acme", not '"Acme"'`,
      ],
      [
        "CN=svc,O=Acme,C=NZ ",
        'spelling: The spaces or separators differ: java writes "CN=svc,O=Acme,C=NZ", not "CN=svc,O=Acme,C=NZ "',
      ],
      ["subject=C = NZ, O = Acme, CN = svc", 'spelling: The text has "subject=" before the name'],
      [
        "User:CN=svc,O=Acme,C=NZ\r\n",
        'spelling: The text has "User:" before the name',
        'spelling: The text has "<U+000D><U+000A>" after the name',
      ],
      ["svc", 'spelling: "svc" is only the value of CN, and not a name'],
      ["other", 'spelling: "other" is no list of labels and values, and not a name'],
    ]
  ) assertEquals(differencesOf(SVC, text), expected);
});

Deno.test("explain makes visible what the eye misses", () => {
  for (
    const [inName, inText, words] of [
      [
        "svc ",
        "svc",
        `"svc " in the name, but "svc" in the text; the name's value ends with a space`,
      ],
      ["svc", "\\ svc", "the text's value starts with a space"],
      ["a  b", "a b", "the name's value has two spaces together"],
      [
        "a b",
        "a\u00a0b",
        `"a<U+00A0>b" in the text; the text's value has a no-break space (U+00A0)`,
      ],
      ["a\u2060b", "ab", "the name's value has an invisible character (U+2060)"],
      ["Zoë ", "ZOË", "ends with a space; the letter case differs"],
      [
        "Zoe\u0308",
        "Zoë",
        `"Zoe<U+0308>" in the name, but "Zoë" in the text; the name's value has decomposed`,
      ],
      ["Zoë", "ZoÃ«", "the text's value is garbled: UTF-8 was read as Latin-1"],
      ["Ã‰mile", "Émile", "the name's value is garbled: UTF-8 was read as Latin-1"],
      ["Zoë", "Zo\ufffd", "a wrong encoding replaced the characters outside ASCII"],
      ["Zoë", "Zo?", "a wrong encoding replaced the characters outside ASCII"],
      ["svc", "sv\u0441", "the name has U+0063 where the text has U+0441"],
      ["svc", "\\ff", 'but "\\ff" in the text'],
      ["a\x1b[2J", "a", '"a<U+001B>[2J"'],
      [
        `${"a".repeat(200)}b${"a".repeat(200)}`,
        "a".repeat(401),
        `"…${"a".repeat(40)}b${"a".repeat(59)}…"`,
      ],
    ]
  ) {
    const [message, ...rest] = differencesOf(cn(inName), `CN=${inText}`);
    assertEquals([message.split(":")[0], rest], ["value", []], message);
    assertStringIncludes(message, words);
  }
});

Deno.test("explain sees escapes that were left out, lost or doubled", () => {
  const der = name([O, "Smith, Jones"], [CN, "Zoë"]);
  for (
    const [text, words] of [
      ["CN=Zoë,O=Smith, Jones", 'the value of O as "Smith\\, Jones", not "Smith, Jones"'],
      ["/O=Smith, Jones/CN=ZoxC3xAB", "if the backslashes were lost in a string literal"],
      ["CN=Zoë,O=Smith\\\\, Jones", "its backslashes are doubled"],
    ]
  ) {
    const [message, ...rest] = differencesOf(der, text);
    assertEquals([message.split(":")[0], rest], ["spelling", []], message);
    assertStringIncludes(message, words);
  }
});

Deno.test("explain pairs repeated attributes by their values, also inside an RDN", () => {
  const der = seq(set(attr(OU, "a")), set(attr(OU, "b"), attr(OU, "c")));
  assertEquals(differencesOf(der, "OU=b+OU=x,OU=a"), [
    'value: OU is "c" in the name, but "x" in the text',
  ]);
  assert(differencesOf(der, "OU=a").every((line) => line.startsWith("missing")));
});

Deno.test("explain refuses only what is no name or no text", () => {
  refuses(() => explain("CN=svc", "CN=svc"), "INVALID_ARGUMENT", "name");
  refuses(() => explain(SVC, SVC), "INVALID_ARGUMENT", "text");
  refuses(() => explain(SVC, "a".repeat(2 ** 20 + 1)), "LIMIT_EXCEEDED", "1 MiB");
});
