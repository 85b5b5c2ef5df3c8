/**
 * From any of OpenSSL's names to its OID. The first call unpacks the whole table, which takes some
 * milliseconds, so the labels that names really have are looked up elsewhere first.
 */

import { dotted } from "../der/oid.ts";
import { whole } from "../der/reader.ts";
import { childrenOf, namesAt, type OidNode, ROOT } from "./oids.ts";
import { NAME } from "./walk.ts";

/** The contents of each OID by its names as they are, and by its names in lower case. */
interface Index {
  readonly exact: Map<string, number[]>;
  readonly folded: Map<string, number[]>;
}

let index: Index | undefined;

function addBranch(to: Index, node: OidNode, contents: number[]): Index {
  const { shortName, longName } = namesAt(node);
  for (const name of shortName ? [shortName, longName!] : []) {
    to.exact.set(name, contents);
    if (!to.folded.has(name.toLowerCase())) to.folded.set(name.toLowerCase(), contents);
  }
  childrenOf(node).forEach((child, byte) => addBranch(to, child, [...contents, byte]));
  return to;
}

/** The dotted OID with this short or long name. With `folded`, the name is given in lower case. */
export function oidNamed(name: string, spelling: keyof Index = "exact"): string | undefined {
  index ??= addBranch({ exact: new Map(), folded: new Map() }, ROOT, []);
  const contents = index[spelling].get(name);
  return contents && dotted(whole(Uint8Array.from(contents), NAME));
}
