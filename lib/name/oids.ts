/**
 * OpenSSL's names for an OID. The table stays text until a look-up passes through it, and is then
 * unpacked a piece at a time: importing costs nothing, and a first call little.
 */

import { DEPTH_MARKS, OID_TREE, WORD } from "../../tables/oids.ts";
import { base128 } from "../der/writer.ts";

/** Both are `undefined` for an OID that OpenSSL does not name. */
export interface Names {
  readonly shortName: string | undefined;
  readonly longName: string | undefined;
}

/** The OIDs that start with certain bytes. */
export interface OidNode {
  /** Its own entry in the table and all below it, and the depth of its children. */
  readonly entries: string;
  readonly depth: number;
  /** The sibling before it, or else its parent: the one whose words it borrows. */
  readonly before: OidNode | undefined;
  /** Unpacked at the first need. The children are indexed by the next byte. */
  children: OidNode[] | undefined;
  names: Names | undefined;
}

function node(entries: string, depth: number, before?: OidNode): OidNode {
  return { entries, depth, before, children: undefined, names: undefined };
}

export const ROOT: OidNode = /* @__PURE__ */ node(OID_TREE, 0);

/** The nodes one byte below this one, in a sparse array. */
export function childrenOf(parent: OidNode): OidNode[] {
  if (parent.children) return parent.children;
  parent.children = [];
  let arc = 0, child = parent;
  for (const entries of parent.entries.split(DEPTH_MARKS[parent.depth]).slice(1)) {
    let above = parent;
    child = node(entries, parent.depth + 1, child);
    const step = parseInt(entries, 10);
    arc += step >= 0 ? step : 1;
    for (const byte of arc < 0x80 ? [arc] : base128(BigInt(arc))) {
      above = childrenOf(above)[byte] ??= byte < 0x80 ? child : node("", 0);
    }
  }
  return parent.children;
}

function unpackNames({ entries, depth, before }: OidNode): Names {
  const [entry] = entries.split(DEPTH_MARKS[depth], 1);
  const [, tildes, own, bar, longTildes, long] = /\d*(~*)([^|]*)(\|?)(~*)(.*)/.exec(entry)!;
  const borrow = (which: keyof Names, { length }: string): string =>
    length ? namesAt(before!)[which]!.match(WORD)!.slice(0, length).join("") : "";
  const spell = (): string =>
    own.replace(/^.|(?<=[a-z])[A-Z]/g, (c, i) => i ? ` ${c}` : c.toUpperCase());
  const shortName = borrow("shortName", tildes) + own || undefined;
  const longName = borrow("longName", longTildes) + long.replace("$", own).replace("'", spell);
  return { shortName, longName: bar ? longName || shortName!.toLowerCase() : shortName };
}

export function namesAt(found: OidNode): Names {
  return found.names ??= unpackNames(found);
}

/** The names of an OID, straight from its contents. */
export function namesOf(bytes: Uint8Array, start: number, end: number): Names {
  let found = ROOT;
  for (let at = start; at < end; at++) {
    found = (found.children ?? childrenOf(found))[bytes[at]];
    if (!found) return namesAt(ROOT);
  }
  return found.names ?? namesAt(found);
}
