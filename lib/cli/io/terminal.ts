/** Keeps text from steering a terminal. */

import { fstatSync, statSync } from "node:fs";
import { type ByteString, fromLatin1, hex, utf8, utf8Bytes } from "../../bytes.ts";

const INVISIBLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;
/** The controls, and what turns the rest of a line around. */
const CONTROL = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/u;
/** In a ByteString: a character of UTF-8, or a lone unprintable byte. */
const SUSPECT =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^ -~]/g;

/** Whether a file or a descriptor may be a terminal. Loading `node:tty` would slow every start. */
export function isDevice(file: string | number): boolean {
  try {
    return (typeof file === "number" ? fstatSync(file) : statSync(file)).isCharacterDevice();
  } catch {
    return false;
  }
}

function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Writes whatever could steer a terminal as `\uXXXX`, which also keeps JSON what it was. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, (character) => character.split("").map(unicodeEscape).join(""));
}

/** Bytes as UTF-8 where they are that, and else as Latin-1, so that none is lost. */
export function asText(bytes: ByteString): string {
  const text = utf8(fromLatin1(bytes));
  return utf8Bytes(text) === bytes ? text : bytes;
}

function escapeIfControl(sequence: ByteString): ByteString {
  if (!CONTROL.test(asText(sequence))) return sequence;
  return `\\${hex(fromLatin1(sequence), "\\").toUpperCase()}`;
}

/**
 * Writes the bytes of each control as `\XX`, as `esc_ctrl` does, so that a name still parses as
 * itself.
 */
export function escapeControls(text: ByteString): ByteString {
  return text.replace(SUSPECT, escapeIfControl);
}

/** The same for a text that is still to be laid out in columns. */
export function withoutControls(text: string): string {
  return asText(escapeControls(utf8Bytes(text)));
}
