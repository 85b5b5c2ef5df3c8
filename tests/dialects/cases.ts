// The names that scripts/record_dialects.ts shows to the real programs: one for each quirk.

import { C, O, OU } from "../../lib/name/known_oids.ts";
import { attr, CN, cn, EMAIL, name, seq, set, string, tlv } from "../support/der.ts";
import { awkwardNames, OTHER_VALUES, RARE_TYPES, USUAL_TYPES } from "./awkward.ts";

const UNLABELLED = "2.999.1";
const typed = (tag, text) => string(tag, Array.from(text, (char) => char.codePointAt(0)));

const TEXTS = [
  ...["", "#", "#a#", " #a", 'a,+"\\<>;=b', "  a  b  ", "\r a\r", "a\0\t\nb", '"a,b"', '"a"', '"'],
  ...["Zoë Straße 😀", "ΟΔΟΣ Α.Σ 1Σ Σ ΑΣ-Α", "a，O=b", "<nil>", "\\#a", " \\#"],
];
const STRINGS = [
  ...[4, 18, 19, 20, 21, 22, 25, 26, 27, 28, 30].map((tag) => typed(tag, "1")),
  ...[18, 19, 20, 22, 27, 30].map((tag) => typed(tag, "é\xe2\x82")),
  ...["a*&", "a@", "\xe9\0"].map((text) => typed(19, text)),
  ...["Ã©", "a\t"].map((text) => typed(20, text)),
  ...["a\0", "\0", "\ufdd0", "\uffff"].map((text) => typed(30, text)),
  typed(28, "\ufeff😀"),
  Uint8Array.of(0x1f, 32, 1, 0x41),
];

export const CASES = [
  ...TEXTS.map(cn),
  ...[...STRINGS, ...OTHER_VALUES].map((value) => name([UNLABELLED, value], [CN, value])),
  // Every label.
  name(
    ...[...new Set([...USUAL_TYPES, ...RARE_TYPES])].filter((type) => !type.startsWith("2.999"))
      .map((type) => [type, typed(19, "1")]),
  ),
  ...["1.2.840.113556.1.4.656", "1.3.36.8.3.14", "2.5.4.16", "2.5.4.72"].map((type) =>
    name([type, "é"], [type, typed(22, "a")], [type, typed(30, "b")])
  ),
  name([EMAIL, typed(22, "a@b")], ["1.2.643.100.1", typed(18, "1")], [C, typed(19, "")]),
  name(["1.2.840.113549.1.9.21", tlv(4, "é")], ["1.2.840.113549.1.9.20", typed(30, "é")]),
  name([UNLABELLED, tlv(5)]),
  name([UNLABELLED, typed(20, "\xff")]),
  name(["2.5.4.45", tlv(3, [0, 0x41])]),
  // Order, repeats and empty RDNs.
  name([CN, "a"], [O, "b"], [CN, "c"], [UNLABELLED, "d"], [O, "e"], [EMAIL, "f"], [C, "NZ"]),
  name([CN, typed(19, "@")], [CN, "a"]),
  name([CN, "a"], [CN, ""], [OU, ""]),
  seq(set(attr("2.5.4.5", "a"), attr(OU, "b"), attr("2.5.4.12", "c"), attr(CN, "dd"))),
  seq(set(attr(CN, "bb"), attr(CN, "a"))),
  seq(set(attr(CN, "a"), attr(CN, typed(19, "a")))),
  seq(set(), set(attr(O, "a")), set(), set(attr(CN, "b")), set()),
  seq(set(attr(O, "")), set(), set(attr(CN, "b"))),
  seq(set(attr(O, "a")), set(), set(attr(CN, "b"))),
  seq(),
  // Large OIDs.
  ...[2n ** 31n, 2n ** 63n, 2n ** 64n].map((arc) => name([`2.999.${arc}`, "a"])),
  ...[60, 61].map((count) => name([`2.9999${".1".repeat(count)}`, "a"])),
];

/** For the programs that CI cannot run, and so cannot compare on thousands of names. */
export const NEWER_CASES = awkwardNames(200, 27);
