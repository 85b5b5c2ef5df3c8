/**
 * OpenSSL's names for an OID. The table stays text until a look-up passes through it, and is then
 * unpacked one level at a time: importing costs nothing, and a first call little.
 */

import { DEPTH_MARKS, OID_TREE, WORD } from "../../tables/oids.ts";
import type { Element } from "../der/reader.ts";

/** One OID of the table. Both names are `undefined` if it only leads to others. */
export interface OidNode {
  readonly shortName: string | undefined;
  readonly longName: string | undefined;
  /** Its own entry and all below it, and the depth of its children. */
  readonly entries: string;
  readonly depth: number;
  /** The same, unpacked and indexed by arc. */
  children: OidNode[] | undefined;
}

export const ROOT: OidNode = {
  shortName: undefined,
  longName: undefined,
  entries: OID_TREE,
  depth: 0,
  children: undefined,
};

/** The OIDs one arc below this one, in a sparse array. */
export function childrenOf(node: OidNode): OidNode[] {
  return node.children ??= unpack(node);
}

function expand(name: string, before = ""): string {
  return name.replace(/~+/, ({ length }) => before.match(WORD)!.slice(0, length).join(""));
}

function unpack(parent: OidNode): OidNode[] {
  const children: OidNode[] = [], depth = parent.depth + 1;
  let arc = 0, last = parent;
  for (const entries of parent.entries.split(DEPTH_MARKS[parent.depth]).slice(1)) {
    const [entry] = entries.split(DEPTH_MARKS[depth], 1);
    const [, step, short, bar, long] = /(\d*)([^|]*)(\|?)(.*)/.exec(entry)!;
    const shortName = expand(short, last.shortName) || undefined;
    const longName = bar ? expand(long, last.longName) || shortName!.toLowerCase() : shortName;
    arc += Number(step || 1);
    children[arc] = { shortName, longName, entries, depth, children: undefined };
    if (shortName) last = children[arc];
  }
  return children;
}

/** The names of a well-formed OID, straight from its bytes. */
export function namesOf({ bytes, start, end }: Element): OidNode {
  let node = ROOT;
  for (let at = start, arc = 0; at < end; at++) {
    arc = arc * 128 + (bytes[at] & 0x7f);
    if (bytes[at] & 0x80) continue;
    node = childrenOf(node)[arc];
    if (!node) return ROOT;
    arc = 0;
  }
  return node;
}
