/** Rewrites `tests/format/vectors.json` with what the system's libcrypto prints for each quirk below. */

import { C, O, OU } from "../lib/name/known_oids.ts";
import { nameopt } from "../mod.ts";
import {
  attr,
  CN,
  cn,
  EMAIL,
  hex,
  name,
  seq,
  set,
  string,
  tlv,
  toHex,
} from "../tests/support/der.ts";
import * as ssl from "../tests/support/libcrypto.ts";
import { version } from "../tests/support/libcrypto_oids.ts";

/** The function, the input, and its flags or size, then any indent. */
type Call = [call: string, der: Uint8Array, format?: string | number, indent?: number];

const PLAIN = name([C, "NZ"], [CN, "a"]), UNKNOWN = name(["2.999.1", "a"], [CN, "b"]);
const MULTI = seq(set(attr(C, "NZ")), set(attr(OU, "z"), attr(CN, "a")));
const WIDE = cn("é€😀"), SIGNS = cn('a,+"\\<>;=#');

const QUIRKS: Record<string, Call> = {
  "RFC2253 reverses the name": ["printEx", PLAIN, "RFC2253"],
  "dn_rev reverses the members of an RDN too": ["printEx", MULTI, "RFC2253"],
  "members stay in encoded order": ["printEx", MULTI, "sep_semi_plus_space"],
  "multiline keeps an RDN on one line": ["printEx", MULTI, "multiline", 2],
  "align pads short names to 10 and dotted OIDs not at all": ["printEx", UNKNOWN, "align"],
  "align does not pad under oid": ["printEx", PLAIN, "align,oid"],
  "nofname drops the equals sign too": ["printEx", PLAIN, "nofname,space_eq"],
  "indent comes before the first line only": ["printEx", PLAIN, "oneline", 3],
  "indent comes before an empty name": ["printEx", seq(), "RFC2253", 2],
  "a negative indent is none": ["printEx", PLAIN, "multiline", -2],
  "compat is the comma form and has no indent": ["printEx", PLAIN, "compat", 4],
  "an unknown attribute is dumped under RFC2253": ["printEx", UNKNOWN, "RFC2253"],
  "but not under oneline": ["printEx", UNKNOWN, "oneline"],
  "a dump has no header without dump_der": ["printEx", UNKNOWN, "dump_unknown"],
  "a dotted OID is cut at 79 characters": [
    "printEx",
    name([`1.2${".12345".repeat(14)}`, "a"]),
    "oneline",
  ],
  "an arc can pass 64 bits": ["printEx", name([`2.25.${2n ** 127n + 1n}`, "a"]), "oneline"],
  "so can the second": [
    "printEx",
    name([`2.${2n ** 70n}`, "a"], ["0.39.1", "b"], ["1.0.1", "c"]),
    "oneline",
  ],
  "esc_2253 leaves = and an inner # alone": ["printEx", SIGNS, "esc_2253"],
  "spaces are escaped at both ends": ["printEx", cn("  a  "), "esc_2253"],
  "a leading # is escaped": ["printEx", cn("#a"), "esc_2253"],
  "a lone # is not": ["printEx", cn("#"), "esc_2253"],
  "use_quote keeps a backslash for the quote and the backslash": ["printEx", SIGNS, "oneline"],
  "and those two cause no quotes": ["printEx", cn('a"\\'), "oneline"],
  "use_quote alone only doubles a backslash": ["printEx", SIGNS, "use_quote"],
  "with no escape flag a backslash stays": ["printEx", SIGNS, "utf8"],
  "esc_2254 covers the backslash": ["printEx", cn("\0()*\\"), "esc_2254"],
  "esc_2253 wins the backslash": ["printEx", cn("*\\"), "esc_2254,esc_2253"],
  "esc_ctrl stops at 0x7F": ["printEx", cn(string(20, [0, 0x1f, 0x7f, 0x80])), "esc_ctrl"],
  "without utf8, Latin-1 is raw and the rest is \\U or \\W": ["printEx", WIDE, "sep_comma_plus"],
  "esc_msb without utf8 is one byte for Latin-1": ["printEx", WIDE, "esc_msb"],
  "utf8 comes before escaping": [
    "printEx",
    cn(string(28, [0xe9, 0x20ac, 0x1f600])),
    "utf8,esc_msb",
  ],
  "T61String is Latin-1": ["printEx", cn(string(20, [0x80, 0xe9])), "utf8"],
  "a leading U+FEFF stays": ["printEx", cn(string(30, [0xfeff, 0x61])), "utf8,nofname"],
  "ignore_type with utf8 encodes twice": ["printEx", cn("é"), "ignore_type,utf8"],
  "show_type has no space and stands outside quotes": ["printEx", cn("a,b"), "oneline,show_type"],
  "show_type comes before a dump": ["printEx", cn("a"), "show_type,dump_all"],
  "dump_der makes a length minimal": ["printEx", cn(hex("0c 8101 61")), "dump_all,dump_der"],
  "and writes a long one in long form": ["printEx", cn("a".repeat(128)), "dump_all,dump_der"],
  "a BIT STRING loses its unused bits": ["printEx", cn(hex("03 02 04 ff")), "dump_nostr"],
  "which dump_der counts again": [
    "printEx",
    name([CN, hex("03 02 04 ff")], [O, hex("03 01 07")]),
    "RFC2253",
  ],
  "a SEQUENCE keeps its header": ["printEx", cn(hex("30 80 0500 0000")), "dump_nostr"],
  "and its BER": ["printEx", cn(hex("30 80 0500 0000")), "RFC2253"],
  "other types are bytes without dump_nostr": ["printEx", cn(hex("07 02 61e9")), "show_type"],
  "indefinite lengths load": [
    "printEx",
    hex("3080 3180 3080 0603550403 0c0161 0000 0000 0000"),
    "RFC2253",
  ],
  "constructed strings load, whatever their pieces": [
    "printEx",
    cn(hex("2c0a 0401c3 2480 8101a9 0000")),
    "utf8",
  ],
  "high-form tags load": ["printEx", hex("3f10 0e 3f11 0b 3009 0603550403 1f0c0161"), "RFC2253"],
  "primitive SEQUENCE OF and SET OF load": [
    "printEx",
    hex("100c 110a 3008 0603550403 0c0161"),
    "RFC2253",
  ],
  "empty RDNs are skipped, and empty values kept": [
    "printEx",
    seq(set(), set(attr(CN, "")), set()),
    "RFC2253",
  ],
  "a PrintableString can hold any byte": ["printEx", cn(hex("13 03 40ff00")), "RFC2253"],
  "the slash form escapes / and + but not \\": ["oneline", cn("a/b+c\\d")],
  "the slash form shows raw bytes": ["oneline", name([CN, string(30, [0xe9])], ["2.999.1", "é"])],
  "the slash form joins members with +": ["oneline", MULTI],
  "size counts the NUL": ["oneline", PLAIN, 11],
  "size keeps whole attributes": ["oneline", PLAIN, 10],
  "size 1 leaves nothing": ["oneline", PLAIN, 1],
  "print has commas before short capital labels only": [
    "print",
    name([C, "US"], [EMAIL, "a@b"], [O, "x/ST=y"]),
  ],
  "print of an empty name is empty": ["print", seq()],
  "a lone VisibleString is text": ["printStringEx", tlv(26, "a,"), "RFC2253"],
  "a lone OCTET STRING is not": ["printStringEx", tlv(4, "a,"), "RFC2253"],
  "an INTEGER is its magnitude": ["printStringEx", hex("02 02 0080"), "dump_all"],
  "a negative INTEGER is dumped under tag 258": [
    "printStringEx",
    hex("02 02 ff00"),
    "RFC2253,show_type",
  ],
  "a tagged value keeps its header": ["printStringEx", hex("82 01 61"), "dump_nostr,show_type"],
  "a high tag has no name": ["printStringEx", hex("1f8300 01 61"), "RFC2253,show_type"],
  "a lone value may be invalid UTF-8": ["printStringEx", hex("0c 01 ff"), "utf8"],
  "or hold a surrogate": ["printStringEx", hex("1e 02 d800"), "esc_msb"],
  "printString keeps CR and LF": ["printString", tlv(12, "a\r\n\t\x7fé")],
};

const vectors = Object.entries(QUIRKS).map(([quirk, [call, der, format, indent]]) => {
  const argument = typeof format === "string" ? nameopt(format) : format;
  const output = (ssl as unknown as Record<string, (...args: unknown[]) => string | null>)[call](
    der,
    argument,
    indent,
  );
  if (output === null) throw new Error(`Cannot record "${quirk}": OpenSSL refuses it`);
  return `  ${JSON.stringify({ quirk, call, format, indent, output, der: toHex(der) })}`;
});
const ascii = vectors.join(",\n").replace(
  /[\x7f-\xff]/g,
  (c) => `\\u00${c.charCodeAt(0).toString(16)}`,
);
Deno.writeTextFileSync(
  new URL("../tests/format/vectors.json", import.meta.url),
  `[\n${ascii}\n]\n`,
);
console.log(`Recorded ${vectors.length} vectors from ${version()}`);
