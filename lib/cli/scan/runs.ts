/** Runs of base64 or hex in a text whose escapes and folds are undone, and the bytes in them. */

import { Buffer } from "node:buffer";

/** One way to read a run. */
export interface Reading {
  readonly bytes: Uint8Array;
  /** Where in the text the byte at this offset is spelled. */
  placeOf(offset: number): number;
}

/** No certificate is shorter than these. */
const BASE64_RUN = /(?<![A-Za-z\d+/])[A-Za-z\d+/]{100}[A-Za-z\d+/]*/g;
const HEX_RUN = /30(?::|,0x)?8[1-3][\da-fx:,]{250}[\da-fx:,]*/gi;

/** A run may start with a word that is none of it, so each place in a group of four is tried. */
const ALIGNMENTS = [0, 1, 2, 3];
const BASE64_GROWTH = 4 / 3;
/** A PEM marker, once the spaces are gone. */
const BEGIN = /-----BEGIN[A-Z\d]{1,32}-----$/;
const LONGEST_BEGIN = "-----BEGIN-----".length + 32;

/** What follows a BEGIN marker starts with that marker. */
function base64Reading(text: string, run: string, start: number): Reading {
  function placeOf(offset: number): number {
    if (offset > 0) return start + Math.floor(offset * BASE64_GROWTH);
    const before = text.slice(Math.max(0, start - LONGEST_BEGIN), start);
    return start - (BEGIN.exec(before)?.[0].length ?? 0);
  }
  return { bytes: Buffer.from(run, "base64"), placeOf };
}

function hexReading(run: string, start: number): Reading {
  const bytes = Buffer.from(run.replace(/[:,]|0x/gi, ""), "hex");
  // The first byte is 30 and the second starts with 8, so this is the room that a byte takes.
  const growth = run.indexOf("8");
  return { bytes, placeOf: (offset) => start + offset * growth };
}

export function* readingsOf(text: string): Generator<Reading> {
  for (const { 0: run, index } of text.matchAll(BASE64_RUN)) {
    for (const skipped of ALIGNMENTS) {
      yield base64Reading(text, run.slice(skipped), index + skipped);
    }
  }
  for (const { 0: run, index } of text.matchAll(HEX_RUN)) yield hexReading(run, index);
}
