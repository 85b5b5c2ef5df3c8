/** Searches a file of any size through a window of fixed size, and counts its lines. */

import { utf16Of } from "../../input/encoding.ts";
import type { Item } from "../../x509/load/objects.ts";
import { readInto } from "../io/input_file.ts";
import { search } from "./search.ts";

/** A window answers for the certificates that start in this much of it. */
const STRIDE = 0x40_0000;
/** It also shows this much before and after, so that such a certificate is seen whole. */
const MARGIN = 0x8_0000;

/** Counts LF and CR apart, so that no CRLF is counted twice where a window cuts it. */
class LineCounter {
  readonly #decoder;
  #lineFeeds = 0;
  #returns = 0;

  constructor(head: Uint8Array) {
    this.#decoder = new TextDecoder(utf16Of(head) ?? "latin1");
  }

  /** The line that follows these next bytes. */
  lineAfter(bytes: Uint8Array): number {
    const text = this.#decoder.decode(bytes, { stream: true });
    this.#lineFeeds += count(text, "\n");
    this.#returns += count(text, "\r");
    return 1 + (this.#lineFeeds || this.#returns);
  }
}

function count(text: string, character: string): number {
  let total = 0;
  for (let at = -1; (at = text.indexOf(character, at + 1)) >= 0;) total++;
  return total;
}

/** Reads until the room is full or the file ends, and gives the bytes that the room then has. */
function fill(fd: number, room: Uint8Array, length: number): number {
  while (length < room.length) {
    const count = readInto(fd, room.subarray(length));
    if (!count) break;
    length += count;
  }
  return length;
}

let room: Uint8Array | undefined;

/** Every certificate in a file, with its line. Each is good only until the next is asked for. */
export function* certificatesIn(fd: number): Generator<Item> {
  room ??= new Uint8Array(MARGIN + STRIDE + MARGIN);
  let length = fill(fd, room, 0);
  const lines = new LineCounter(room.subarray(0, length));
  for (let counted = 0;; counted = MARGIN) {
    const isLast = length < room.length;
    const end = isLast ? length : MARGIN + STRIDE;
    for (const { object, at } of search(room.subarray(0, length))) {
      if (at < counted || at >= end) continue;
      const position = lines.lineAfter(room.subarray(counted, at));
      counted = at;
      yield { object, place: { unit: "line", position } };
    }
    if (isLast) return;
    lines.lineAfter(room.subarray(counted, end));
    room.copyWithin(0, STRIDE);
    length = fill(fd, room, 2 * MARGIN);
  }
}
