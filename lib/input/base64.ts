/** Base64, as PEM and headers carry it. */

import { fromLatin1 } from "../bytes.ts";
import { unreadable } from "./errors.ts";

/** The bytes, or `undefined` if the text holds more than base64 and ASCII white space. */
export function decodeClean(text: string): Uint8Array | undefined {
  // Twice as fast as atob, where the runtime has it.
  const native = Uint8Array as { fromBase64?(text: string): Uint8Array };
  try {
    return native.fromBase64?.(text) ?? fromLatin1(atob(text));
  } catch {
    return undefined;
  }
}

/** Drops all white space and literal `\n`. One `replace` would hold 40 bytes for each match. */
function withoutSpace(text: string): string {
  return text.replace(/[^]{1,9999}[nr]?/g, (piece) => piece.split(/\s|\\[nr]/).join(""));
}

/** The bytes of `what`, a text that starts at `at`. */
export function decodeBase64(text: string, at: number, what: string): Uint8Array {
  const bytes = decodeClean(text) ?? decodeClean(withoutSpace(text));
  if (bytes) return bytes;
  // The fault is a foreign character, or else the padding.
  const foreign = text.search(/[^A-Za-z\d+/=\s]/);
  at += foreign < 0 ? text.search(/=|$/) : foreign;
  throw unreadable("INVALID_BASE64", `${what} is bad base64 at character ${at}`, at);
}
