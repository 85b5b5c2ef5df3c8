/** Base64, as PEM and headers carry it. */

import { unreadable } from "./errors.ts";
import { fromPool } from "./pool.ts";

/** Node 20 and older browsers lack the method. */
type Room = Uint8Array & { setFromBase64?(text: string): { written: number } };

function decodeInto(room: Room, text: string): number {
  if (room.setFromBase64) return room.setFromBase64(text).written;
  const decoded = atob(text);
  for (let i = 0; i < decoded.length; i++) room[i] = decoded.charCodeAt(i);
  return decoded.length;
}

/** The bytes, or `undefined` if the text holds more than base64 and ASCII white space. */
function decodeClean(text: string): Uint8Array | undefined {
  // With no room to spare, the decoder would stop without a look at what is left.
  const most = Math.ceil(text.length * 3 / 4) + 1;
  try {
    return fromPool(most, (room) => decodeInto(room, text));
  } catch {
    return undefined;
  }
}

/** Drops all white space and literal `\n`, a piece at a time, since each match costs 40 bytes. */
function withoutSpace(text: string): string {
  // A piece takes an n or r along, so that none is cut from its backslash.
  return text.replace(/[^]{1,9999}[nr]?/g, (piece) => piece.split(/\s|\\[nr]/).join(""));
}

/** The bytes, or `undefined` if the text holds more than base64, white space and literal `\n`. */
export function tryBase64(text: string): Uint8Array | undefined {
  return decodeClean(text) ?? decodeClean(withoutSpace(text));
}

/** The bytes of `what`, a text that starts at `at`. */
export function decodeBase64(text: string, at: number, what: string): Uint8Array {
  const bytes = tryBase64(text);
  if (bytes) return bytes;
  const foreign = text.search(/[^A-Za-z\d+/=\s]/);
  const padding = text.search(/=|$/);
  const offset = at + (foreign < 0 ? padding : foreign);
  throw unreadable("INVALID_BASE64", `${what} is bad base64 at character ${offset}`, offset);
}
