// The awkward subjects that every server is shown.

import { C, O, OU } from "../../../lib/name/known_oids.ts";
import { attr, CN, cn, EMAIL, name, seq, set, string, tlv } from "../../support/der.ts";

const SERIAL_NUMBER = "2.5.4.5";
const L = "2.5.4.7";
const STREET = "2.5.4.9";
const ORGANIZATION_IDENTIFIER = "2.5.4.97";
const UID = "0.9.2342.19200300.100.1.1";
const DC = "0.9.2342.19200300.100.1.25";

const typed = (tag) => (text) => string(tag, [...text].map((c) => c.codePointAt(0)));
const numeric = typed(18);
const printable = typed(19);
const t61 = typed(20);
const ia5 = typed(22);
const universal = typed(28);
const bmp = typed(30);

/** A subject with this O, and the plain CN without which some servers let nobody in. */
const withO = (value) => name([O, value], [CN, "svc"]);

export const SUBJECTS = {
  "plain": name([C, printable("NZ")], [O, "Harbour"], [CN, "svc"]),
  "comma": withO("Institute, Harbour"),
  "plus": withO("R+D"),
  "quotes": withO(`"Quoted" O'Brien`),
  "backslash": cn("CORP\\admin"),
  "last backslash": cn("CORP\\"),
  "slashes": withO("A/S/CN=admin"),
  "punctuation": withO("<a>; b=c %_ $x *(?)"),
  "leading hash": withO("#1"),
  "outer spaces": cn(" two  spaces "),
  "empty value": withO(""),
  "control characters": withO("a\tb\r\nc\x01\x7f"),
  "NUL": withO("a\0b"),
  "non-ASCII": name([L, "東京"], [CN, "Zoë 😀\u00a0\u0085"]),
  "T61String": withO(t61("Zoë")),
  "BMPString": withO(bmp("Zoë 東京")),
  "BMPString CN": cn(bmp("svc")),
  "UniversalString": withO(universal("a😀")),
  "NumericString": withO(numeric("12 34")),
  "BIT STRING": withO(tlv(3, [0], "AB")),
  "SEQUENCE": withO(seq(tlv(12, "AB"))),
  "multi-valued RDN": seq(set(attr(C, printable("NZ"))), set(attr(CN, "a"), attr(OU, "b+c"))),
  "repeated attributes": name([OU, "a"], [OU, "b"], [CN, "c"], [CN, "d"]),
  "directory": name([DC, ia5("org")], [UID, "u"], [EMAIL, ia5("a@b")], [CN, "svc"]),
  "rarer labels": name(
    [SERIAL_NUMBER, printable("7")],
    [STREET, "s"],
    [ORGANIZATION_IDENTIFIER, "NTRNZ-1"],
    [CN, "svc"],
  ),
  "unknown OID": name(["2.999.1", "42, é"], [CN, "svc"]),
  "long OID": name([`2.999${".123456789".repeat(14)}`, "42"], [CN, "svc"]),
  "no CN": name([O, "Harbour"]),
  "long name": name(...[..."abcdefgh"].map((letter) => [OU, letter.repeat(64)]), [CN, "svc"]),
  "CN of 64 bytes": cn("é".repeat(32)),
  "CN of 65 bytes": cn(`${"é".repeat(32)}a`),
  "long non-ASCII": withO("é".repeat(64)),
  "a character across byte 63": withO(`a${"é".repeat(32)}`),
};
