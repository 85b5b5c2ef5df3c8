/** Streams the objects of a file. */

import { Buffer } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
import { DnError } from "../../error.ts";
import { isDer } from "../../input/der_scanner.ts";
import { documentsOf } from "../../input/documents.ts";
import { CHUNK_SIZE } from "../../input/stream.ts";
import { type Item, itemsOf } from "../../x509/objects.ts";
import type { Form } from "../options/parse.ts";
import { causeOf, patiently } from "./errno.ts";

/** The first chunk decides the form, so it is filled, or read until it shows plain PEM. */
function* chunks(fd: number): Generator<Uint8Array> {
  for (let isFirst = true, count = 1; count > 0; isFirst = false) {
    const chunk = Buffer.alloc(CHUNK_SIZE);
    let length = 0;
    do length += count = patiently(() =>
      readSync(fd, chunk, length, CHUNK_SIZE - length, null)
    ); while (isFirst && count && length < CHUNK_SIZE && !chunk.includes("-----\n"));
    if (length) yield new Uint8Array(chunk.buffer, chunk.byteOffset, length);
  }
}

/** The objects of a file, or of stdin for `-`. It throws when the file as a whole is at fault. */
export function* readItems(file: string, inform: Form | undefined): Generator<Item> {
  let fd = 0;
  try {
    if (file !== "-") fd = openSync(file, "r");
    const rest = chunks(fd);
    const head = rest.next().value ?? new Uint8Array();
    if (inform && head.length && isDer(head) !== (inform === "DER")) {
      throw new Error(`it is not ${inform}, as -inform says`);
    }
    yield* itemsOf(documentsOf({ head, more: () => rest.next().value }));
  } catch (error) {
    throw error instanceof DnError ? error : new Error(`Cannot read input: ${causeOf(error)}`);
  } finally {
    if (fd) closeSync(fd);
  }
}

export function fileLabel(file: string): string {
  return file === "-" ? "stdin" : file;
}
