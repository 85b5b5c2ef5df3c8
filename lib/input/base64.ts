/** Base64, as PEM and headers carry it. */

import { fromLatin1 } from "../bytes.ts";

function decodeClean(text: string): Uint8Array | undefined {
  // Twice as fast as atob, where the runtime has it.
  const { fromBase64 } = Uint8Array as { fromBase64?: (text: string) => Uint8Array };
  try {
    return fromBase64 ? fromBase64.call(Uint8Array, text) : fromLatin1(atob(text));
  } catch {
    return undefined;
  }
}

/** The bytes, or `undefined` if the text is not base64. Any white space, literal `\n` too, may lie in it. */
export function decodeBase64(text: string): Uint8Array | undefined {
  return decodeClean(text) ?? decodeClean(text.replace(/\s+|\\[nr]/g, ""));
}

/** Where text that is not base64 goes wrong: at a foreign character, or else at its padding. */
export function findBadBase64(text: string): number {
  const at = text.search(/[^A-Za-z\d+/=\s]/);
  return at < 0 ? text.search(/=|$/) : at;
}
