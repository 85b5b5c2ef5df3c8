/** Object identifiers, between their encoding (X.690 8.19) and dotted text. */

import { MAX_OID } from "../limits.ts";
import { CONTINUES, OID } from "./ids.ts";
import { type Element, fault } from "./reader.ts";
import { base128 } from "./writer.ts";

/** Below this, seven more bits still fit a number. */
const SAFE_ARC = 2 ** (53 - 7);

/** Refuses an element that is not a well-formed OID. */
export function checkOid(oid: Element): void {
  const { bytes, start, end } = oid;
  if (oid.id !== OID) throw fault(oid, "INVALID_OID", "the element", oid.at, "is not an OID");
  if (end - start > MAX_OID) {
    throw fault(oid, "LIMIT_EXCEEDED", "the OID", oid.at, `exceeds the limit of ${MAX_OID} bytes`);
  }
  let inArc = false;
  for (let at = start; at < end; at++) {
    if (!inArc && bytes[at] === CONTINUES) {
      throw fault(oid, "INVALID_OID", "the OID", at, "is padded");
    }
    inArc = bytes[at] >= CONTINUES;
  }
  if (inArc || start === end) {
    throw fault(oid, "INVALID_OID", "the OID", oid.at, inArc ? "is unfinished" : "is empty");
  }
}

/** The first number of an OID holds two arcs. */
function firstArcs(both: number | bigint): string {
  if (both >= 80) return `2.${BigInt(both) - 80n}`;
  return both < 40 ? `0.${both}` : `1.${Number(both) - 40}`;
}

/** The dotted text of a well-formed OID. */
export function dotted({ bytes, start, end }: Element): string {
  let text = "";
  let arc: number | bigint = 0;
  for (let at = start; at < end; at++) {
    const bits = bytes[at] & ~CONTINUES;
    arc = arc < SAFE_ARC ? Number(arc) * 128 + bits : BigInt(arc) << 7n | BigInt(bits);
    if (bytes[at] & CONTINUES) continue;
    text = text ? `${text}.${arc}` : firstArcs(arc);
    arc = 0;
  }
  return text;
}

/** Whether {@linkcode dotted} could have written this. No byte makes more than four characters. */
export function isDotted(text: string): boolean {
  return text.length <= 4 * MAX_OID + 2 &&
    /^([01]\.[1-3]?\d|2\.(0|[1-9]\d*))(\.(0|[1-9]\d*))*$/.test(text);
}

/** The contents of the OID with this dotted text. */
export function oidContents(text: string): number[] {
  const [first, second, ...rest] = text.split(".");
  // Nearly every arc fits one byte, and a BigInt is slow to make.
  const joined = 40 * Number(first) + Number(second);
  const contents = joined < CONTINUES ? [joined] : base128(40n * BigInt(first) + BigInt(second));
  for (const arc of rest) {
    if (Number(arc) < CONTINUES) contents.push(Number(arc));
    else contents.push(...base128(BigInt(arc)));
  }
  return contents;
}

/** Whether a text that starts as a dotted OID does would make one beyond the limit. */
export function isTooLong(text: string): boolean {
  // No character makes more than one byte.
  if (text.length <= MAX_OID) return false;
  return isDotted(text)
    ? oidContents(text).length > MAX_OID
    : text.length > 4 * MAX_OID && /^\d/.test(text);
}
