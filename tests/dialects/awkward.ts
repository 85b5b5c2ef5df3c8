// Seeded names that are awkward for the other programs, and yet mostly valid.

import { Buffer } from "node:buffer";
import { attempt } from "../../lib/error.ts";
import { attributes } from "../../mod.ts";
import { attr, hex, oid, seq, set, string, tlv } from "../support/der.ts";
import { Random } from "../support/random.ts";

const x520 = (...arcs) => arcs.map((arc) => `2.5.4.${arc}`);
export const USUAL_TYPES = x520(3, 3, 5, 6, 7, 8, 9, 10, 10, 11, 11, 17)
  .concat("1.2.840.113549.1.9.1", "0.9.2342.19200300.100.1.25", "0.9.2342.19200300.100.1.1");
export const RARE_TYPES = [
  ...x520(4, 12, 13, 15, 18, 20, 24, 41, 42, 43, 44, 45, 45, 46, 65, 97),
  ...["1", "2", "3"].map((arc) => `1.3.6.1.4.1.311.60.2.1.${arc}`),
  ...["9.1", "9.2", "9.3", "9.4", "9.5", "8.5"].map((arcs) => `1.3.6.1.5.5.7.${arcs}`),
  ...["100.1", "100.3", "100.5", "3.131.1.1"].map((arcs) => `1.2.643.${arcs}`),
  ...["4", "7", "20", "21"].map((arc) => `1.2.840.113549.1.9.${arc}`),
  ...["1.3.6.1.4.1.42.2.11.2.1", "2.23.133.2.1", "2.999.1", "2.999.2147483647", "2.999.2147483648"],
];

const PRINTABLE = [..."aZk09   '()+,-./:=?", "CN=", ", O=", "/O=", " + L="];
const ASCII = [...PRINTABLE, ...'"""\\\\##;<>*&@_\0\t\n\r\x1f\x7f', "\\41", "#0c0161", "\\xC3"];
const LATIN1 = [...ASCII, ..."\x80\x85\xa0\xadßéÉÿµ", "Ã©"];
const BMP = [...LATIN1, ..."İıσΣςЖ中€™ﬁ，＃\u0301\u2003\u2028\u200b\ufeff\ufffd"];
const UNICODE = [...BMP, "😀", "\u{10400}"];
/** By tag, the pieces that a text is made of. */
const PIECES = {
  12: UNICODE,
  18: [..."0123 "],
  19: PRINTABLE,
  20: LATIN1,
  22: ASCII,
  28: UNICODE,
  30: BMP,
};
const USUAL_TAGS = [12, 12, 12, 12, 19, 19, 19, 22, 20, 30];
const RARE_TAGS = [4, 18, 21, 25, 26, 27, 28];

export const OTHER_VALUES = [
  ...["0101ff", "020100", "0201fb", "02020080", "0209010000000000000000", "0500", "0a0101"].map(
    hex,
  ),
  ...["030100", "0303004142", "030204f0", "030204f1", "3000", "30030c0161", "31030c0161"].map(hex),
  oid("1.2.3"),
  oid("2.999.2147483648"),
  ...["200102030405Z", "991231235959Z", "200230000000Z"].map((time) => tlv(23, time)),
  ...["20200102030405Z", "20991231235959Z"].map((time) => tlv(24, time)),
];

function text(random, tag) {
  // Now and then a type holds what it should not.
  const misfits = tag < 28 && random.oneIn(12) ? LATIN1 : undefined;
  const pieces = misfits ?? PIECES[tag] ?? ASCII;
  const length = random.oneIn(60)
    ? 100 + random.int(100)
    : random.oneIn(30)
    ? 0
    : 1 + random.int(6);
  const chars = random.list(length, () => random.pick(random.oneIn(3) ? ["1"] : pieces));
  return string(tag, Array.from(chars.join(""), (char) => char.codePointAt(0)));
}

function attribute(random) {
  const type = random.oneIn(20)
    ? random.oid()
    : random.pick(random.oneIn(4) ? RARE_TYPES : USUAL_TYPES);
  if (random.oneIn(25)) return attr(type, random.pick(OTHER_VALUES));
  return attr(type, text(random, random.pick(random.oneIn(12) ? RARE_TAGS : USUAL_TAGS)));
}

function rdn(random) {
  const members = random.list(random.oneIn(6) ? random.int(4) : 1, () => attribute(random));
  return set(...random.oneIn(5) ? members : members.sort(Buffer.compare));
}

export const awkwardName = (random) =>
  seq(...random.list(random.oneIn(50) ? 0 : 1 + random.int(4), () => rdn(random)));

export function awkwardNames(count, seed) {
  const random = new Random(seed);
  return random.list(count, () => awkwardName(random));
}

/** Names of any shape that dnprint takes, in BER too. */
export function wildNames(count, seed) {
  const random = new Random(seed);
  return random.list(count, () => random.name())
    .filter((name) => Array.isArray(attempt(() => attributes(name))));
}
