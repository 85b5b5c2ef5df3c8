/** DER as hex, the way that debuggers, databases and packet captures show it. */

import { hexByte } from "../ascii.ts";
import { unreadable } from "./errors.ts";

/** In base64, DER starts with an M. */
const SEQUENCE_TAG = "30";
const FOREIGN = /[^\da-f:\s]/i;
const SEPARATOR = /[:\s]/;

/** The bytes, or `undefined` if the text is something else than hex. */
export function decodeHex(text: string): Uint8Array | undefined {
  const start = text.startsWith("0x") ? "0x".length : 0;
  if (!text.startsWith(SEQUENCE_TAG, start) || FOREIGN.test(text.slice(start))) return undefined;
  const bytes = new Uint8Array(Math.floor(text.length / 2));
  let length = 0;
  for (let at = start; at < text.length; at++) {
    if (SEPARATOR.test(text[at])) continue;
    const byte = hexByte(text.charCodeAt(at), text.charCodeAt(++at));
    if (byte < 0) throw unreadable("TRUNCATED", "it is hex in which a byte has only one digit");
    bytes[length++] = byte;
  }
  return bytes.subarray(0, length);
}
