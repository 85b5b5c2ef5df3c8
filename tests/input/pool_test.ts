import { assertEquals } from "@std/assert";
import { encoding } from "../../lib/der/reader.ts";
import { withScratchPool } from "../../lib/input/pool.ts";
import { firstObject } from "../../lib/x509/load/objects.ts";
import { subject } from "../../mod.ts";
import { base64, certificate, cn, pem } from "../support/der.ts";

// Of many sizes, and enough to fill several blocks of the pool.
const NAMES = Array.from({ length: 300 }, (_, i) => cn(`${i}`.repeat(1 + i * 7 % 500)));
const INPUTS = NAMES.map((name, i) => (i % 2 ? pem : base64)(certificate(name)));

function readBetweenOtherCalls() {
  const objects = INPUTS.map((input, i) => {
    const object = firstObject(input);
    assertEquals(subject(INPUTS.at(-1 - i)), NAMES.at(-1 - i));
    return object;
  });
  assertEquals(objects.map((object) => encoding(object.subject)), NAMES);
}

Deno.test("an object's bytes outlast the calls that reuse the pool", readBetweenOtherCalls);

Deno.test("so they do where such calls nest", () => withScratchPool(readBetweenOtherCalls));
