/** Cuts a stream of DER into its elements. */

import { concat } from "../bytes.ts";
import { type Element, readRoot, tooLarge } from "../der/reader.ts";
import { DnError } from "../error.ts";
import { startsSequence } from "../name/walk.ts";
import { INPUT } from "./errors.ts";

/**
 * Whether an input is DER and not text. A SEQUENCE starts as the digit 0 does, but soon has a long
 * length or a control byte. Damaged DER must count too, or PEM planted inside it would be read.
 */
export function isDer(bytes: Uint8Array): boolean {
  if (!startsSequence(bytes)) return false;
  if (bytes[1] >> 4 === 8) return true;
  // In UTF-16 without a byte-order mark, every second byte is a zero.
  if (bytes[1] === 0 && bytes[2] > 8 && bytes[3] === 0) return false;
  return bytes.length < 4 || bytes.subarray(0, 16).some((byte) => byte < 9);
}

/** `bytes` with at least as much again from the stream, or `undefined` at its end. */
function extend(bytes: Uint8Array, chunks: Iterator<Uint8Array>): Uint8Array | undefined {
  const parts = [bytes];
  for (let added = 0; added <= bytes.length && bytes.length + added <= INPUT.limit;) {
    const { done, value } = chunks.next();
    if (done) break;
    parts.push(value);
    added += value.length;
  }
  return parts.length > 1 ? concat(parts) : undefined;
}

/** What editors and shells leave after a file's last byte: white space, NUL or Ctrl-Z. */
function isFiller(byte: number): boolean {
  return byte === 0 || byte === 0x1a || byte === 0x20 || byte >= 9 && byte <= 13;
}

/** The element at the start of `bytes`, or the error in its place, with more read if need be. */
function firstElement(bytes: Uint8Array, chunks: Iterator<Uint8Array>): Element | DnError {
  try {
    return readRoot(bytes, INPUT);
  } catch (thrown) {
    const error = thrown as DnError, longer = error.code === "TRUNCATED" && extend(bytes, chunks);
    if (longer) return firstElement(longer, chunks);
    return bytes.length > INPUT.limit ? tooLarge(INPUT) : error;
  }
}

/** The elements laid end to end in the chunks, each with its offset. */
export function* elements(chunks: Iterator<Uint8Array>): Generator<[Element | DnError, number]> {
  for (let bytes: Uint8Array | undefined = chunks.next().value, offset = 0; bytes;) {
    let size = 0;
    while (offset && size < bytes.length && isFiller(bytes[size])) size++;
    if (!size && bytes.length) {
      const element = firstElement(bytes, chunks);
      yield [element, offset];
      if (element instanceof DnError) return;
      ({ bytes, next: size } = element);
    }
    offset += size;
    bytes = size < bytes.length ? bytes.subarray(size) : chunks.next().value;
  }
}
