/** From a label to its OID, and from an OID to the string type of its values. */

import * as id from "../der/ids.ts";
import { isDotted } from "../der/oid.ts";
import { childrenOf, type OidNode, ROOT } from "../name/oids.ts";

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
  [id.PRINTABLE_STRING, /[^A-Za-z0-9 '()+,\-./:=?]/, [
    "C",
    "serialNumber",
    "dnQualifier",
    "jurisdictionC",
    "c3",
  ]],
  [id.IA5_STRING, /[\x80-\uffff]/, ["emailAddress", "DC", "mail"]],
  [id.NUMERIC_STRING, /[^0-9 ]/, ["INN", "OGRN", "SNILS", "n3"]],
  [id.BMP_STRING, /[\ud800-\udfff]/, ["friendlyName", "CSPName"]],
];

interface Index {
  exact: Map<string, string>;
  folded: Map<string, string>;
}

let index: Index | undefined;

function addNames(index: Index, node: OidNode, oid: string): void {
  for (const name of node.shortName ? [node.shortName, node.longName!] : []) {
    index.exact.set(name, oid);
    if (!index.folded.has(name.toLowerCase())) index.folded.set(name.toLowerCase(), oid);
  }
  for (const [key, child] of Object.entries(childrenOf(node))) {
    const arc = Number(key), first = Math.min(Math.floor(arc / 40), 2);
    addNames(index, child, oid ? `${oid}.${arc}` : `${first}.${arc - 40 * first}`);
  }
}

/** Every name in the table with its dotted OID, built at the first need. */
function labelIndex(): Index {
  if (index) return index;
  const built: Index = { exact: new Map(), folded: new Map() };
  addNames(built, ROOT, "");
  for (const [alias, name] of Object.entries(ALIASES)) {
    built.folded.set(alias, built.exact.get(name)!);
  }
  return index = built;
}

/** The dotted OID that a label stands for, or `undefined`. */
export function oidOfLabel(label: string): string | undefined {
  const number = label.replace(/^oid\./i, "");
  if (isDotted(number)) return number;
  // Outside ASCII, lower case would turn the Kelvin sign into a k.
  if (/[^ -~]/.test(label)) return undefined;
  const { exact, folded } = labelIndex();
  return exact.get(label) ?? folded.get(label.toLowerCase());
}

/** The tag for this text as a value of this attribute. */
export function stringType(oid: string, text: string): number {
  const { exact } = labelIndex();
  const row = STRING_TYPES.find(([, , names]) => names.some((name) => exact.get(name) === oid));
  return row && !row[1].test(text) ? row[0] : id.UTF8_STRING;
}
