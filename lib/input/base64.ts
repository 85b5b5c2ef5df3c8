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

/** The bytes of `what`, a text that starts at `at`. Any white space or literal `\n` may lie in it. */
export function decodeBase64(text: string, at: number, what: string): Uint8Array {
  const bytes = decodeClean(text) ?? decodeClean(text.replace(/\s+|\\[nr]/g, ""));
  if (bytes) return bytes;
  // The fault is a foreign character, or else the padding.
  const foreign = text.search(/[^A-Za-z\d+/=\s]/);
  at += foreign < 0 ? text.search(/=|$/) : foreign;
  throw unreadable("INVALID_BASE64", `${what} is bad base64 at character ${at}`, at);
}
