// Live comparisons with the system's libcrypto.

import { assert, assertEquals } from "@std/assert";
import * as dn from "../mod.ts";
import { FUZZERS as FORMAT, judgeName } from "./format/fuzzers.ts";
import { FUZZERS as INPUT } from "./input/fuzzers.ts";
import { FUZZERS as PARSE } from "./parse/fuzzers.ts";
import { attr, CN, seq, set, string, unpem } from "./support/der.ts";
import { runCase } from "./support/fuzzing.ts";
import * as ssl from "./support/libcrypto.ts";
import { CA_BUNDLE, testWith } from "./support/needs.ts";
import { DER_PIECES, Random } from "./support/random.ts";

const test = testWith("libcrypto 3", ssl.c);

for (const [name, fuzzer] of Object.entries({ ...FORMAT, ...INPUT, ...PARSE })) {
  test(`fuzzing finds no fault in ${name}`, async () => {
    const random = new Random(1), cases = /names/i.test(name) ? 20_000 : 5000;
    let accepted = 0;
    for (let i = 0; i < cases; i++) accepted += await runCase(fuzzer, random);
    assert(accepted > cases / 100 && accepted < cases, `${accepted} of ${cases} were accepted`);
  });
}

test("every combination of value flags prints alike", () => {
  const values = [
    '# a,"\\*\0é€😀 ',
    string(20, [0x20, 0xe9]),
    string(30, [0x23]),
    Uint8Array.of(3, 2, 1, 0x2d),
  ];
  const der = seq(set(...values.map((value) => attr(CN, value))));
  for (let flags = 0; flags < 0x800; flags++) {
    assert(judgeName(der, flags | dn.XN_FLAG_SEP_COMMA_PLUS));
  }
});

test("every combination of name flags prints alike", () => {
  const der = seq(set(attr(CN, "a"), attr("2.999", "b")), set(attr("2.5.4.10", "c")));
  for (let flags = 0; flags < 0x400; flags++) assert(judgeName(der, flags << 16, 2));
});

test("every byte prints alike, alone and at each place in a value", () => {
  for (let byte = 0; byte < 256; byte++) {
    const values = [[byte], [byte, 97], [97, byte, 97], [97, byte]].map((codes) =>
      attr(CN, string(20, codes))
    );
    for (const flags of [0, 1, 2, 4, 8, 9, 0x400, 0x401, 0x17]) {
      assert(judgeName(seq(set(...values)), flags | 0x10000));
    }
  }
});

test("the longest values of one length byte print alike, however they grow", () => {
  for (const text of ["é".repeat(63), ",".repeat(127), "a".repeat(127), "a".repeat(128)]) {
    const der = seq(...new Array(40).fill(set(attr(CN, text))));
    for (const format of ["RFC2253", "oneline,lname,align", "multiline"]) {
      assert(judgeName(der, dn.nameopt(format)));
    }
  }
});

test("any one wrong byte in a plain name is judged alike", () => {
  const der = seq(set(attr(CN, "ab")), set(attr(CN, string(19, [99]))));
  let loaded = 0;
  for (let at = 0; at < der.length; at++) {
    for (let byte = 0; byte < 256; byte++) {
      loaded += judgeName(der.with(at, byte), dn.XN_FLAG_RFC2253);
    }
  }
  assert(loaded > der.length);
});

test("tag2str names every tag alike", () => {
  for (let tag = -5; tag < 600; tag++) assertEquals(dn.tag2str(tag), ssl.tag2str(tag));
});

testWith("libcrypto 3 or a CA bundle", ssl.c && CA_BUNDLE)("the CA bundle prints alike", () => {
  const text = Deno.readTextFileSync(CA_BUNDLE), ders = unpem(text), random = new Random(2);
  assert(ders.length > 0);
  assertEquals(dn.certificates(text), ders);
  for (const der of ders) {
    const names = [dn.subject(der), dn.issuer(der)];
    assertEquals(names, ssl.namesOf(der));
    for (let i = 0; i < 20; i++) assert(judgeName(names[i % 2], random.flags()));
    for (let i = 0; i < 20; i++) judgeName(random.mutate(names[0], DER_PIECES), random.flags());
  }
});
