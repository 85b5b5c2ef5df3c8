// Declared types write DER. The expected bytes follow from X.690.

import { assertEquals } from "@std/assert";
import { bigintOf, integerFrom } from "../../lib/asn1/integers.ts";
import { boolean, integer, octetString, oid, oidFrom } from "../../lib/asn1/primitives.ts";
import * as A from "../../lib/asn1/types.ts";
import { readRoot } from "../../lib/der/reader.ts";
import { hex, toHex } from "../support/der.ts";

const read = (type, digits) => A.decode(type, readRoot(hex(digits), { what: "test", limit: 999 }));

Deno.test("an integer is written in the fewest bytes of two's complement", () => {
  const cases = [
    [0n, "020100"],
    [127n, "02017f"],
    [128n, "02020080"],
    [256n, "02020100"],
    [-1n, "0201ff"],
    [-128n, "020180"],
    [-129n, "0202ff7f"],
    [-256n, "0202ff00"],
    [-32769n, "0203ff7fff"],
    [2n ** 64n, "0209010000000000000000"],
  ];
  for (const [number, der] of cases) {
    assertEquals(toHex(integer.write(integerFrom(number))), der);
    assertEquals(bigintOf(read(integer, der)), number);
  }
});

Deno.test("what is read as BER is written as DER", () => {
  const type = A.sequence({
    flag: A.optional(boolean),
    text: A.implicit(0, octetString),
    numbers: A.implicit(1, A.setOf(integer)),
    either: A.explicit(2, A.choice({ oid, integer })),
    absent: A.optional(A.explicit(3, integer)),
  });
  const ber = "3080 010101 a080 040161 040162 0000 a106 020102 020101 a28103 06012a 0000";
  const der = "3014 0101ff 80026162 a106 020101 020102 a203 06012a";
  assertEquals(type.write(read(type, ber)), hex(der));
  assertEquals(A.withElement(type).write(read(A.withElement(type), ber)), hex(ber));
});

Deno.test("an OID from its text has its names", () => {
  assertEquals(oidFrom("2.5.4.3"), { dotted: "2.5.4.3", shortName: "CN", longName: "commonName" });
  assertEquals(toHex(oid.write(oidFrom("2.999.3"))), "0603883703");
});
