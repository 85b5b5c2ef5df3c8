/** Reads BER headers, as leniently as OpenSSL does. Every read is checked against its parent. */

import { DnError, type DnErrorCode } from "../error.ts";
import { CONSTRUCTED, HIGH_TAG } from "./ids.ts";

/** What is being read, for messages, and how large it may be. */
export interface Source {
  readonly what: string;
  readonly limit: number;
}

/** The place of one encoded value. */
export interface Element {
  readonly source: Source;
  readonly bytes: Uint8Array;
  /** The first identifier octet, as DER would write it. */
  readonly id: number;
  readonly tag: number;
  /** Where the header starts. */
  readonly at: number;
  /** Where the contents start and end. */
  readonly start: number;
  readonly end: number;
  /** Where the element ends: two bytes after `end` if its length is indefinite. */
  readonly next: number;
}

const INDEFINITE = -1;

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

/** A parent for the outermost element: its contents are all the bytes. */
export function whole(bytes: Uint8Array, source: Source): Element {
  const end = bytes.length;
  return { source, bytes, id: 0, tag: 0, at: 0, start: 0, end, next: end };
}

/** The element that starts at `at` in the contents of `parent`. */
export function read(parent: Element, at: number): Element {
  const { source, bytes } = parent;
  const id = bytes[at], length = bytes[at + 1];
  const start = at + 2, end = start + length;
  // Nearly every element has a one-byte tag and a one-byte length.
  if (length < 0x80 && end <= parent.end && (id & HIGH_TAG) !== HIGH_TAG) {
    return { source, bytes, id, tag: id & HIGH_TAG, at, start, end, next: end };
  }
  const element = readHeader(parent, at);
  return element.end === INDEFINITE ? findEnd(parent, element) : element;
}

function byteAt(parent: Element, at: number): number {
  if (at < parent.end) return parent.bytes[at];
  throw fault(parent, "TRUNCATED", "the data ends", at, "where more should follow");
}

/** X.690 8.1.2 and 8.1.3. For an indefinite length, `next` is where the contents start. */
function readHeader(parent: Element, at: number): Element {
  const { source, bytes } = parent;
  let start = at, id = byteAt(parent, start++), tag = id & HIGH_TAG;
  if (tag === HIGH_TAG) {
    tag = 0;
    do {
      if (tag >= 1 << 24) throw fault(parent, "INVALID_DER", "the tag", at, "is too large");
      tag = tag << 7 | byteAt(parent, start) & 0x7f;
    } while (bytes[start++] & 0x80);
    id = id & ~HIGH_TAG | Math.min(tag, HIGH_TAG);
  }
  const lengthAt = start;
  let length = byteAt(parent, start++);
  if (length === 0x80) {
    if (id & CONSTRUCTED) {
      return { source, bytes, id, tag, at, start, end: INDEFINITE, next: start };
    }
    throw fault(parent, "INVALID_DER", "the primitive value", at, "has an indefinite length");
  }
  if (length > 0x80) {
    const stop = start + length - 0x80;
    for (length = 0; start < stop; start++) {
      if (length > source.limit >> 8) throw tooLarge(source, lengthAt);
      length = length << 8 | byteAt(parent, start);
    }
  }
  const end = start + length;
  if (end <= parent.end) return { source, bytes, id, tag, at, start, end, next: end };
  throw fault(parent, "TRUNCATED", `length ${length}`, lengthAt, "runs past the end");
}

/** X.690 8.1.5. Counts levels, so that no depth of nesting can exhaust the stack. */
function findEnd(parent: Element, { source, bytes, id, tag, at, start }: Element): Element {
  let next = start;
  for (let depth = 1; depth > 0;) {
    const inner = readHeader(parent, next);
    if (inner.end === INDEFINITE) depth++;
    else if (isEndMarker(inner)) depth--;
    next = inner.next;
  }
  return { source, bytes, id, tag, at, start, end: next - 2, next };
}

/** Whether this is the two zero bytes that end an indefinite length. */
export function isEndMarker({ bytes, at }: Element): boolean {
  return bytes[at] === 0 && bytes[at + 1] === 0;
}

/** Refuses anything between the end of `last` and the end of `parent`. */
export function expectEnd(parent: Element, last: Element): void {
  if (last.next === parent.end) return;
  throw fault(parent, "TRAILING_DATA", "the data", last.next, "comes after its end");
}

/** The first `most` elements in the contents of `parent`. */
export function children(parent: Element, most: number): Element[] {
  const list: Element[] = [];
  for (let at = parent.start; at < parent.end && list.length < most;) {
    const child = read(parent, at);
    list.push(child);
    at = child.next;
  }
  return list;
}

/** Every element in the contents of `parent`, one at a time. */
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
