/** Cuts a stream of DER into its elements. */

import { isSpace, TAB } from "../ascii.ts";
import { concat } from "../bytes.ts";
import { type Element, readRoot, startsSequence, tooLarge } from "../der/reader.ts";
import { attempt, DnError } from "../error.ts";
import { INPUT } from "./errors.ts";
import type { Stream } from "./stream.ts";

/** An element or the error in its place, and the byte where it starts. */
export interface Located {
  readonly root: Element | DnError;
  readonly offset: number;
}

const CTRL_Z = 0x1a;
/** DER has an OID or a short length, and so a byte below a tab, within this many bytes. */
const TELLING_BYTES = 16;

/**
 * Whether an input is DER and not text. A SEQUENCE starts as the digit 0 does, but soon has a long
 * length or a control byte. Damaged DER must count too, or PEM planted inside it would be read.
 */
export function isDer(bytes: Uint8Array): boolean {
  if (!startsSequence(bytes)) return false;
  const hasLongLength = (bytes[1] & 0xf0) === 0x80;
  if (hasLongLength || bytes.length < 4) return true;
  const isUtf16 = bytes[1] === 0 && bytes[2] >= TAB && bytes[3] === 0;
  return !isUtf16 && bytes.subarray(0, TELLING_BYTES).some((byte) => byte < TAB);
}

/** What editors and shells leave after a file's last byte. */
function isFiller(byte: number): boolean {
  return byte === 0 || byte === CTRL_Z || isSpace(byte);
}

export class DerScanner {
  readonly #more: Stream<Uint8Array>["more"];
  /** What has been read and not yet given, or `undefined` at the end. */
  #bytes: Uint8Array | undefined;
  #offset = 0;

  constructor({ head, more }: Stream<Uint8Array>) {
    this.#bytes = head;
    this.#more = more;
  }

  /** The next element. An error is the last, since no one can tell where the next would start. */
  next(): Located | undefined {
    if (this.#offset > 0) this.#skipFiller();
    if (!this.#bytes) return undefined;
    const offset = this.#offset;
    const root = this.#readElement(this.#bytes);
    if (root instanceof DnError) this.#bytes = undefined;
    else this.#advance(root.bytes, root.next);
    return { root, offset };
  }

  #advance(bytes: Uint8Array, count: number): void {
    this.#offset += count;
    this.#bytes = count < bytes.length ? bytes.subarray(count) : this.#more?.();
  }

  #skipFiller(): void {
    while (this.#bytes) {
      const bytes = this.#bytes;
      const count = bytes.findIndex((byte) => !isFiller(byte));
      this.#advance(bytes, count < 0 ? bytes.length : count);
      if (count >= 0) return;
    }
  }

  /** The element that these bytes start, with more read for as long as it is cut off. */
  #readElement(bytes: Uint8Array): Element | DnError {
    const root = attempt(() => readRoot(bytes, INPUT));
    if (!(root instanceof DnError)) return root;
    const longer = root.code === "TRUNCATED" && this.#doubled(bytes);
    if (longer) return this.#readElement(longer);
    return bytes.length > INPUT.limit ? tooLarge(INPUT) : root;
  }

  /** The bytes with at least as much again from the stream, or `undefined` at its end. */
  #doubled(bytes: Uint8Array): Uint8Array | undefined {
    const parts = [bytes];
    const goal = Math.min(2 * bytes.length, INPUT.limit);
    for (let length = bytes.length; length <= goal;) {
      const chunk = this.#more?.();
      if (!chunk) break;
      parts.push(chunk);
      length += chunk.length;
    }
    return parts.length > 1 ? concat(parts) : undefined;
  }
}
