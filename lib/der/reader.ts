/** Reads BER headers, as leniently as OpenSSL does. Every read is checked against its parent. */

import type { OwnBytes } from "../bytes.ts";
import { DnError, type DnErrorCode } from "../error.ts";
import * as ids from "./ids.ts";

// An engine folds a module's own constants into its code, but loads an import at each use.
const HIGH_TAG = ids.HIGH_TAG;
const LONG_FORM = ids.LONG_FORM;
const SHORT_HEADER = ids.SHORT_HEADER;

/** What is being read, for messages, and how large it may be. */
export interface Source {
  readonly what: string;
  readonly limit: number;
}

/** The place of one encoded value. Hot loops `move` one of these, and so allocate nothing. */
export interface Element {
  readonly source: Source;
  readonly bytes: Uint8Array;
  /** The first identifier octet, as DER would write it. */
  id: number;
  tag: number;
  /** Where the header starts. */
  at: number;
  /** Where the contents start and end. */
  start: number;
  end: number;
  /** Where the element ends: two bytes after `end` if its length is indefinite. */
  next: number;
}

/** An error about the byte `at`, worded "`thing` at byte `at` `problem`". */
export function fault(
  { source }: Element,
  code: DnErrorCode,
  thing: string,
  at: number,
  problem: string,
): DnError {
  return new DnError(code, `Cannot read ${source.what}: ${thing} at byte ${at} ${problem}`, at);
}

/** The error for something larger than its source allows. */
export function tooLarge({ what, limit }: Source, at?: number): DnError {
  const message = `Cannot read ${what}: it exceeds the limit of ${limit >> 20} MiB`;
  return new DnError("LIMIT_EXCEEDED", message, at);
}

/** A cursor that has not moved yet: it spans all the bytes. */
export function whole(bytes: Uint8Array, source: Source): Element {
  const end = bytes.length;
  return { source, bytes, id: 0, tag: 0, at: 0, start: 0, end, next: end };
}

/** The element that the bytes start with. */
export function readRoot(bytes: Uint8Array, source: Source): Element {
  return move(whole(bytes, source), 0, bytes.length);
}

/** A copy, which does not move with a cursor. A spread would give it another hidden class. */
export function copy({ source, bytes, id, tag, at, start, end, next }: Element): Element {
  return { source, bytes, id, tag, at, start, end, next };
}

/** The element that starts at `at` in the contents of `parent`. */
export function read(parent: Element, at: number): Element {
  return move(whole(parent.bytes, parent.source), at, parent.end);
}

/** The first element in the contents of `parent`. */
export function inner(parent: Element): Element {
  return read(parent, parent.start);
}

/** Makes `element` the one that starts at `at`, and ends by `limit`. */
export function move(element: Element, at: number, limit: number): Element {
  // Nearly every element has a one-byte tag and a one-byte length. Nothing is read out of bounds:
  // one `undefined` would make the engine slow down every later call.
  if (at + 1 < limit) {
    const id = element.bytes[at];
    const length = element.bytes[at + 1];
    const end = at + SHORT_HEADER + length;
    if (length < LONG_FORM && end <= limit && (id & HIGH_TAG) !== HIGH_TAG) {
      return place(element, id, id & HIGH_TAG, at, at + SHORT_HEADER, end);
    }
  }
  if (!readHeader(element, at, limit)) findEnd(element, limit);
  return element;
}

function place(
  element: Element,
  id: number,
  tag: number,
  at: number,
  start: number,
  end: number,
): Element {
  element.id = id;
  element.tag = tag;
  element.at = at;
  element.start = start;
  element.end = element.next = end;
  return element;
}

function byteAt(element: Element, at: number, limit: number): number {
  if (at < limit) return element.bytes[at];
  throw fault(element, "TRUNCATED", "the data ends", at, "where more should follow");
}

/** X.690 8.1.2 and 8.1.3. False for an indefinite length, which it leaves with no contents. */
export function readHeader(element: Element, at: number, limit: number): boolean {
  let start = at;
  let id = byteAt(element, start++, limit);
  let tag = id & HIGH_TAG;
  if (tag === HIGH_TAG) {
    tag = 0;
    do {
      if (tag >= 2 ** 24) throw fault(element, "INVALID_DER", "the tag", at, "is too large");
      tag = tag * 128 + (byteAt(element, start, limit) & ~ids.CONTINUES);
    } while (element.bytes[start++] & ids.CONTINUES);
    id = id & ~HIGH_TAG | Math.min(tag, HIGH_TAG);
  }
  const lengthAt = start;
  const first = byteAt(element, start++, limit);
  const isIndefinite = first === LONG_FORM;
  if (isIndefinite && !(id & ids.CONSTRUCTED)) {
    throw fault(element, "INVALID_DER", "the primitive value", at, "has an indefinite length");
  }
  let length = first < LONG_FORM ? first : 0;
  for (let count = first - LONG_FORM; count > 0; count--) {
    if (length * 256 > element.source.limit) throw tooLarge(element.source, lengthAt);
    length = length * 256 + byteAt(element, start++, limit);
  }
  if (start + length > limit) {
    throw fault(element, "TRUNCATED", `length ${length}`, lengthAt, "runs past the end");
  }
  place(element, id, tag, at, start, start + length);
  return !isIndefinite;
}

/** X.690 8.1.5. Counts levels, so that no depth of nesting can exhaust the stack. */
function findEnd(element: Element, limit: number): void {
  const last = copy(element);
  for (let depth = 1; depth > 0;) {
    if (!readHeader(last, last.next, limit)) depth++;
    else if (isEndMarker(last)) depth--;
  }
  element.end = last.at;
  element.next = last.next;
}

/** Whether the bytes can start a SEQUENCE OF, which OpenSSL takes as primitive too. */
export function startsSequence(bytes: Uint8Array): boolean {
  const id = bytes[0] | ids.CONSTRUCTED;
  if (id !== (ids.CONSTRUCTED | HIGH_TAG)) return id === ids.SEQUENCE;
  // The tag number follows, perhaps after padding.
  const number = bytes[1] & ~ids.CONTINUES;
  return number === 0 || number === (ids.SEQUENCE & HIGH_TAG);
}

/** Whether this is the two zero bytes that end an indefinite length. */
export function isEndMarker({ bytes, at }: Element): boolean {
  return bytes[at] === 0 && bytes[at + 1] === 0;
}

/** Refuses any bytes after the outermost element. */
export function expectEnd(root: Element): void {
  if (root.next === root.bytes.length) return;
  throw fault(root, "TRAILING_DATA", "the data", root.next, "comes after its end");
}

/** Every element in the contents of `parent`, one at a time: `const [a, b] =` reads two. */
export function* each(parent: Element): Generator<Element> {
  for (let at = parent.start; at < parent.end;) {
    const child = read(parent, at);
    yield child;
    at = child.next;
  }
}

/** A view of the contents. */
export function contents({ bytes, start, end }: Element): Uint8Array {
  return bytes.subarray(start, end);
}

/** A view of the whole element, header included. */
export function encoding({ bytes, at, next }: Element): Uint8Array {
  return bytes.subarray(at, next);
}

/** The same in a new array, for a caller to keep. */
export function ownEncoding({ bytes, at, next }: Element): OwnBytes {
  return bytes.slice(at, next);
}
