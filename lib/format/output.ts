/** Where the printers write. */

import { latin1, utf8 } from "../bytes.ts";

/** Output up to this size goes to one reused buffer, and never leaves it without being copied. */
const SHARED_SIZE = 4096;
let shared: Uint8Array | undefined;
/** `views[n]` is the first `n` bytes of that buffer. A new view costs as much as decoding it. */
const views: Uint8Array[] = [];

/**
 * The bytes of one result. Only one may be in use at a time, so no code of a caller's (a getter,
 * say) may run between its construction and its result.
 */
export class Output {
  bytes: Uint8Array = shared ??= new Uint8Array(SHARED_SIZE);
  length = 0;

  /** Makes room for `count` more bytes. A larger buffer belongs to this result alone. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Uint8Array(2 * this.length + count);
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
  }

  /** Writes one byte for each character. */
  text(text: string): void {
    this.reserve(text.length);
    const { bytes, length } = this;
    for (let i = 0; i < text.length; i++) bytes[length + i] = text.charCodeAt(i);
    this.length = length + text.length;
  }

  /** Writes `count` spaces, or none if it is negative. */
  spaces(count: number): void {
    this.reserve(count);
    for (; count > 0; count--) this.byte(0x20);
  }

  /** Writes one byte into reserved room. */
  byte(byte: number): void {
    this.bytes[this.length++] = byte;
  }

  /** Writes upper-case hex digits into reserved room. */
  hex(value: number, digits: number): void {
    while (digits--) {
      const digit = value >>> 4 * digits & 15;
      this.byte(digit + (digit < 10 ? 0x30 : 0x37));
    }
  }

  toBytes(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }

  /** The output read as UTF-8, or else as Latin-1. */
  toText(isUtf8: boolean): string {
    const { bytes, length } = this;
    const view = bytes === shared
      ? views[length] ??= bytes.subarray(0, length)
      : bytes.subarray(0, length);
    let bits = 0;
    if (!isUtf8) { for (let i = 0; i < length; i++) bits |= bytes[i]; }
    return bits < 0x80 ? utf8(view) : latin1(view);
  }
}
