/**
 * OpenSSL's names for an OID, and the way back. The table stays text until a look-up passes through it, and is then
 * unpacked a piece at a time: importing costs nothing, and a first call little.
 */

import { DEPTH_MARKS, OID_TREE } from "../../tables/oids.ts";
import { CONTINUES } from "../der/ids.ts";
import { dotted } from "../der/oid.ts";
import { type Element, whole } from "../der/reader.ts";
import { base128 } from "../der/writer.ts";
import { isX520, X520_BYTES, X520_LENGTH } from "./known_oids.ts";
import { spellOut, wordsOf } from "./oid_words.ts";
import { NAME } from "./walk.ts";

/** All are `undefined` for an OID that OpenSSL does not name. */
export interface OidNames {
  readonly shortName: string | undefined;
  readonly longName: string | undefined;
  dotted: string | undefined;
}

/** The OIDs that start with certain bytes. */
interface OidNode {
  /** Its own entry in the table and all below it, and the depth of its children. */
  readonly entries: string;
  readonly depth: number;
  /** The sibling before it, or else its parent, with whose names its own share a prefix. */
  readonly before: OidNode | undefined;
  /** Unpacked at the first need. The children are indexed by the next byte. */
  children: OidNode[] | undefined;
  names: OidNames | undefined;
}

function node(entries: string, depth: number, before?: OidNode): OidNode {
  return { entries, depth, before, children: undefined, names: undefined };
}

const ROOT: OidNode = /* @__PURE__ */ node(OID_TREE, 0);

/** The nodes one byte below this one, in a sparse array. */
function childrenOf(parent: OidNode): OidNode[] {
  if (parent.children) return parent.children;
  parent.children = [];
  let arc = 0;
  let child = parent;
  for (const entries of parent.entries.split(DEPTH_MARKS[parent.depth]).slice(1)) {
    child = node(entries, parent.depth + 1, child);
    const step = parseInt(entries, 10);
    arc += Number.isNaN(step) ? 1 : step;
    if (arc < CONTINUES) parent.children[arc] = child;
    else insertLongArc(parent, base128(BigInt(arc)), child);
  }
  return parent.children;
}

/** Puts a child whose arc has several bytes below a nameless node for each but the last. */
function insertLongArc(parent: OidNode, [byte, ...rest]: number[], child: OidNode): void {
  const children = childrenOf(parent);
  if (rest.length) insertLongArc(children[byte] ??= node("", 0), rest, child);
  else children[byte] = child;
}

/** A name of the table, in which each tilde stands for a word of the name before it. */
function unpack(packed: string, before: OidNode | undefined, which: keyof OidNames): string {
  const own = withoutTildes(packed);
  const count = packed.length - own.length;
  return count ? wordsOf(namesAt(before!)[which]!).slice(0, count).join("") + own : own;
}

function withoutTildes(packed: string): string {
  return packed.slice(packed.lastIndexOf("~") + 1);
}

/** The format is described beside the table. */
function unpackNames({ entries, depth, before }: OidNode): OidNames {
  const [entry] = entries.split(DEPTH_MARKS[depth], 1);
  const [short, long] = entry.replace(/^\d+/, "").split("|");
  const shortName = unpack(short, before, "shortName") || undefined;
  if (long === undefined) return { shortName, longName: shortName, dotted: undefined };
  const own = withoutTildes(short);
  const longName = unpack(long, before, "longName").replace("$", own).replace(
    "'",
    () => spellOut(own),
  );
  return { shortName, longName: longName || shortName!.toLowerCase(), dotted: undefined };
}

function namesAt(found: OidNode): OidNames {
  return found.names ??= unpackNames(found);
}

function lookUp(bytes: Uint8Array, start: number, end: number): OidNames {
  let found = ROOT;
  for (let at = start; at < end; at++) {
    found = (found.children ?? childrenOf(found))[bytes[at]];
    if (!found) return namesAt(ROOT);
  }
  return namesAt(found);
}

let x520Types: OidNode[] | undefined;

/** The names of an OID, straight from its contents. */
export function namesOf(bytes: Uint8Array, start: number, end: number): OidNames {
  if (end - start !== X520_LENGTH || !isX520(bytes, start)) return lookUp(bytes, start, end);
  x520Types ??= childrenOf(X520_BYTES.reduce((above, byte) => childrenOf(above)[byte], ROOT));
  return x520Types[bytes[end - 1]]?.names ?? lookUp(bytes, start, end);
}

/** The dotted text of an OID. The table keeps that of each one it names. */
export function dottedOf(oid: Element): string {
  const names = namesOf(oid.bytes, oid.start, oid.end);
  return names.shortName ? names.dotted ??= dotted(oid) : dotted(oid);
}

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

/**
 * The dotted OID with this short or long name. With `folded`, the name is given in lower case. The
 * first call unpacks the whole table, which takes some milliseconds, so try common labels first.
 */
export function oidNamed(name: string, spelling: keyof Index = "exact"): string | undefined {
  index ??= addBranch({ exact: new Map(), folded: new Map() }, ROOT, []);
  const contents = index[spelling].get(name);
  return contents && dotted(whole(Uint8Array.from(contents), NAME));
}
