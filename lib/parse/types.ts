/** From a label to its OID, and from an OID to the string type of its values. */

import * as id from "../der/ids.ts";
import { isDotted, oidContents } from "../der/oid.ts";
import { childrenOf, namesAt, namesOf, type OidNode, ROOT } from "../name/oids.ts";

/** The spellings of Windows and Java, in lower case, and OpenSSL's for the same. */
const ALIASES = {
  e: "emailAddress",
  email: "emailAddress",
  s: "ST",
  g: "GN",
  t: "title",
  dnq: "dnQualifier",
};

/** Each type that `openssl req -subj` prefers to UTF8String, what it cannot hold, and where. */
const STRING_TYPES: readonly [tag: number, misfit: RegExp, shortNames: string[]][] = [
  [id.PRINTABLE_STRING, /[^A-Za-z\d '()+,./:=?-]/, [
    "C",
    "serialNumber",
    "dnQualifier",
    "jurisdictionC",
    "c3",
  ]],
  [id.IA5_STRING, /[\x80-\uffff]/, ["emailAddress", "DC", "mail"]],
  [id.NUMERIC_STRING, /[^\d ]/, ["INN", "OGRN", "SNILS", "n3"]],
  [id.BMP_STRING, /[\ud800-\udfff]/, ["friendlyName", "CSPName"]],
];

/** The contents of each OID by its names as they are, and by its names in lower case. */
type Index = [exact: Map<string, number[]>, folded: Map<string, number[]>];

let index: Index | undefined;

function addNames([exact, folded]: Index, node: OidNode, oid: number[]): void {
  const { shortName, longName } = namesAt(node);
  for (const name of shortName ? [shortName, longName!] : []) {
    exact.set(name, oid);
    if (!folded.has(name.toLowerCase())) folded.set(name.toLowerCase(), oid);
  }
  childrenOf(node).forEach((child, byte) => addNames([exact, folded], child, [...oid, byte]));
}

function buildIndex(): Index {
  const built: Index = [new Map(), new Map()], [exact, folded] = built;
  addNames(built, ROOT, []);
  for (const [alias, name] of Object.entries(ALIASES)) folded.set(alias, exact.get(name)!);
  return built;
}

/** The contents of the OID that a label stands for, or `undefined`. */
export function oidOfLabel(label: string): readonly number[] | undefined {
  const number = label.replace(/^oid\./i, "");
  if (isDotted(number)) return oidContents(number);
  const [exact, folded] = index ??= buildIndex();
  // Only ASCII is folded: lower case would turn the Kelvin sign into a k.
  return exact.get(label) ?? folded.get(label.replace(/[A-Z]+/g, (run) => run.toLowerCase()));
}

/** The tag for this text as a value of this attribute. */
export function stringType(oid: readonly number[], text: string): number {
  const { shortName } = namesOf(Uint8Array.from(oid), 0, oid.length);
  const row = STRING_TYPES.find(([, , names]) => names.includes(shortName!));
  return row && !row[1].test(text) ? row[0] : id.UTF8_STRING;
}
