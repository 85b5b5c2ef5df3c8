/** Streams a file, or stdin for `-`. */

import { Buffer } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
import { DnError } from "../../error.ts";
import { isDer } from "../../input/der_scanner.ts";
import { documentsOf } from "../../input/documents.ts";
import { CHUNK_SIZE } from "../../input/stream.ts";
import { type Item, itemsOf } from "../../x509/objects.ts";
import type { Form } from "../options/options.ts";
import { causeOf, patiently } from "./errno.ts";

export const STDIN = 0;

export function labelOf(file: string): string {
  return file === "-" ? "stdin" : file;
}

/** What `read` makes of the open file, which is closed afterwards. */
export function* reading<T>(file: string, read: (fd: number) => Iterable<T>): Generator<T> {
  let fd = STDIN;
  try {
    if (file !== "-") fd = openSync(file, "r");
    yield* read(fd);
  } catch (error) {
    throw error instanceof DnError ? error : new Error(`Cannot read input: ${causeOf(error)}`);
  } finally {
    if (fd !== STDIN) closeSync(fd);
  }
}

/** Reads once into `room`, and gives the number of bytes: 0 at the end. */
export function readInto(fd: number, room: Uint8Array): number {
  return patiently(() => readSync(fd, room, 0, room.length, null));
}

/** The first chunk decides the form, so it is filled, or read until it shows plain PEM. */
function* chunks(fd: number): Generator<Uint8Array> {
  for (let isFirst = true, count = 1; count > 0; isFirst = false) {
    const chunk = Buffer.alloc(CHUNK_SIZE);
    let length = 0;
    do {
      count = readInto(fd, chunk.subarray(length));
      length += count;
    } while (isFirst && count && length < CHUNK_SIZE && !chunk.includes("-----\n"));
    if (length) yield new Uint8Array(chunk.buffer, chunk.byteOffset, length);
  }
}

function itemsInChunks(rest: Generator<Uint8Array>, inform: Form | undefined): Iterable<Item> {
  const head = rest.next().value ?? new Uint8Array();
  if (inform && head.length && isDer(head) !== (inform === "DER")) {
    throw new Error(`it is not ${inform}, as -inform says`);
  }
  return itemsOf(documentsOf({ head, more: () => rest.next().value }));
}

/** The objects of a file. It throws when the file as a whole is at fault. */
export function readItems(file: string, inform: Form | undefined): Generator<Item> {
  return reading(file, (fd) => itemsInChunks(chunks(fd), inform));
}
