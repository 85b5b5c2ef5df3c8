/** DER as hex, the way that debuggers, databases and packet captures show it. */

import { hexByte } from "../ascii.ts";
import { unreadable } from "./errors.ts";

/** The tag of a SEQUENCE. In base64 that would be an M. */
const START = /^\s*(?:0x)?(?=30)/i;
const FOREIGN = /[^\da-f:\s]/i;
const SEPARATOR = /[:\s]/;

/** The bytes, or `undefined` if the text is something else than hex. */
export function decodeHex(text: string): Uint8Array | undefined {
  const start = START.exec(text)?.[0].length;
  if (start === undefined || FOREIGN.test(text.slice(start))) return undefined;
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
