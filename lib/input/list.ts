/** Text with no PEM marker: base64 or hex, or a list of it between commas, as proxies send. */

import { hexByte } from "../ascii.ts";
import { MAX_FIRST_LINE } from "../limits.ts";
import { decodeBase64, tryBase64 } from "./base64.ts";
import { isDer } from "./der.ts";
import { decodeText } from "./encoding.ts";
import { unreadable } from "./errors.ts";
import { CHUNK_SIZE, type Stream } from "./stream.ts";

/** Quotes, and the colons of RFC 9440. An item may have one of each. */
const WRAPPING = "\"':";
const MAX_WRAPPINGS = 2;

/** Where the item that starts at `at` ends. */
export function itemEnd(text: string, at: number): number {
  const comma = text.indexOf(",", at);
  return comma < 0 ? text.length : comma;
}

/** The bytes of an item that starts at the character `at` of the input. */
export function decodeItem(item: string, at: number): Uint8Array {
  let start = item.length - item.trimStart().length;
  let end = item.trimEnd().length;
  for (let count = 0; count < MAX_WRAPPINGS; count++) {
    if (start < end && WRAPPING.includes(item[start])) start++;
    if (start < end && WRAPPING.includes(item[end - 1])) end--;
  }
  const bare = item.slice(start, end);
  return decodeHex(bare.trimStart()) ??
    decodeBase64(bare, at + start, "it holds no certificate in PEM, and");
}

/** In base64, DER starts with an M. */
const SEQUENCE_TAG = "30";
const NOT_HEX = /[^\da-f:\s]/i;
const HEX_SEPARATOR = /[:\s]/;

/** The bytes, or `undefined` if the text is something else than hex. */
function decodeHex(text: string): Uint8Array | undefined {
  const start = text.startsWith("0x") ? "0x".length : 0;
  if (!text.startsWith(SEQUENCE_TAG, start) || NOT_HEX.test(text.slice(start))) return undefined;
  const bytes = new Uint8Array(Math.floor(text.length / 2));
  let length = 0;
  for (let at = start; at < text.length; at++) {
    if (HEX_SEPARATOR.test(text[at])) continue;
    const byte = hexByte(text.charCodeAt(at), text.charCodeAt(++at));
    if (byte < 0) throw unreadable("TRUNCATED", "it is hex in which a byte has only one digit");
    bytes[length++] = byte;
  }
  return bytes.subarray(0, length);
}

/** Whether a line starts as DER does in hex or base64, or as a PEM file does in base64. */
function mayBeEncoded(line: string): boolean {
  const start = line.slice(0, CHUNK_SIZE).split(",", 1)[0].replace(/[^A-Za-z\d+/]/g, "");
  const bytes = tryBase64(start.slice(0, start.length - start.length % 4))!;
  const isHex = /^(?:0x)?30/i.test(start);
  return isHex || isDer(bytes) || decodeText({ head: bytes }).head.includes("BEGIN");
}

const LINE_BREAK_OR_DASH = /[\r\n-]/;

/**
 * Saves reading a huge first line to its end, when it has no marker and does not start as an item
 * does. Gives the same text, with as much in its head as it took to judge.
 */
export function refuseLongLine({ head, more }: Stream<string>): Stream<string> {
  let chunk: string | undefined = head;
  while (more && !LINE_BREAK_OR_DASH.test(chunk)) {
    if (head.length > MAX_FIRST_LINE) {
      if (mayBeEncoded(head)) break;
      const cause = "it starts with over 1 MiB on one line, and no certificate";
      throw unreadable("NO_CERTIFICATE", cause);
    }
    chunk = more();
    if (chunk === undefined) break;
    head += chunk;
  }
  return { head, more };
}
