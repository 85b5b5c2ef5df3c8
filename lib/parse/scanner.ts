/** Cuts the text of a name into labels and values, and undoes its quotes and escapes. */

import { utf8Bytes } from "../bytes.ts";
import { isScalar } from "../der/characters.ts";
import { DnError, type DnErrorCode, quote } from "../error.ts";
import {
  ASN1_STRFLGS_SHOW_TYPE,
  ASN1_STRFLGS_UTF8_CONVERT,
  XN_FLAG_SPC_EQ,
} from "../format/flags.ts";
import { ESCAPE, type Syntax } from "./syntax.ts";

/** One `label=value`. */
export interface Pair {
  readonly rdn: number;
  readonly label: string;
  readonly labelAt: number;
  /** The type that `show_type` put before the value. */
  readonly type: string | undefined;
  /** The value as UTF-8, with one character for each byte. */
  readonly value: string;
  readonly valueAt: number;
}

interface Cursor extends Syntax {
  readonly text: string;
  at: number;
}

/** An error about the character `at`. */
export function malformed(cause: string, at: number, code: DnErrorCode = "INVALID_DN"): DnError {
  return new DnError(code, `Cannot parse name at character ${at}: ${cause}`, at);
}

/** Moves over a sticky pattern, if it is there. */
function take(cursor: Cursor, pattern: RegExp): string | undefined {
  pattern.lastIndex = cursor.at;
  const match = pattern.exec(cursor.text)?.[0];
  cursor.at += match?.length ?? 0;
  return match;
}

function unescape({ kind, flags }: Cursor, token: string, at: number): string {
  if (token[0] !== "\\") throw malformed(`${quote(token)} must be escaped in this format`, at);
  if (kind === "slash" && token[1] !== "x") return token[1] === "+" ? "+" : "/";
  if (token.length < 3) {
    if (/[ "#+,;<=>\\]/.test(token.slice(1))) return token[1];
    throw malformed("a backslash needs a special character or two hex digits after it", at);
  }
  const code = parseInt(token.slice(token.length > 3 ? 2 : 1), 16);
  // Without utf8, two hex digits are a Latin-1 character and not a byte.
  if (kind === "slash" || token.length === 3 && flags & ASN1_STRFLGS_UTF8_CONVERT) {
    return String.fromCharCode(code);
  }
  if (isScalar(code)) return utf8Bytes(String.fromCodePoint(code));
  throw malformed(`${token} is not a Unicode character`, at);
}

/** Reads up to the end or to a match of a group in `stops`, which it gives with the value. */
function readUntil(cursor: Cursor, stops: RegExp, trim: boolean): [string, RegExpExecArray | null] {
  const { text } = cursor;
  for (let value = "";;) {
    stops.lastIndex = cursor.at;
    const stop = stops.exec(text), isLast = !stop || Boolean(stop[1] ?? stop[2]);
    let end = stop?.index ?? text.length;
    while (isLast && trim && end > cursor.at && text[end - 1] === " ") end--;
    value += utf8Bytes(text.slice(cursor.at, end));
    cursor.at = stop ? stops.lastIndex : text.length;
    if (isLast) return [value, stop];
    value += unescape(cursor, stop[0], stop.index);
  }
}

/** A value in the quotes of RFC 1779, after which only a separator may come. */
function readQuoted(cursor: Cursor): [string, RegExpExecArray | null] {
  const open = cursor.at++;
  const [value, close] = readUntil(cursor, new RegExp(`(")|${ESCAPE}`, "g"), false);
  if (!close) throw malformed("the quote is never closed", open);
  const after = cursor.at, [rest, separator] = readUntil(cursor, cursor.stops, true);
  if (rest) throw malformed("text follows the closing quote", after);
  return [value, separator];
}

function readLabel(cursor: Cursor): string {
  const start = cursor.at, label = take(cursor, /[^=]*/y)!.trim();
  if (!label || !take(cursor, /=/y)) throw malformed('expected a label and "="', start);
  if (cursor.kind === "rfc") take(cursor, / */y);
  else if (cursor.flags & XN_FLAG_SPC_EQ) take(cursor, / /y);
  return label;
}

/** The pairs of `text` from `at` on, in the order written. */
export function* scan(text: string, at: number, syntax: Syntax): Generator<Pair> {
  const cursor: Cursor = { ...syntax, text, at }, isRfc = syntax.kind === "rfc";
  take(cursor, /\s*/y);
  for (let rdn = 0, more = cursor.at < text.length; more;) {
    const labelAt = cursor.at, label = readLabel(cursor);
    const type = syntax.flags & ASN1_STRFLGS_SHOW_TYPE ? take(cursor, /[^:]{0,20}:|/y) : undefined;
    const valueAt = cursor.at;
    const [value, separator] = isRfc && text[valueAt] === '"'
      ? readQuoted(cursor)
      : readUntil(cursor, syntax.stops, isRfc);
    yield { rdn, label, labelAt, type: type?.slice(0, -1), value, valueAt };
    if (separator?.[1]) rdn++;
    take(cursor, /\s*/y);
    // A line break may end the name, and so may a slash, as in `openssl req -subj`.
    more = separator !== null && (cursor.at < text.length || !/[/\n]/.test(separator[0]));
  }
}
