/** Finds the PEM blocks (RFC 7468) in a stream of text. */

import { tooLarge } from "../der/reader.ts";
import type { DnError } from "../error.ts";
import { decodeClean } from "./base64.ts";
import { INPUT, unreadable } from "./errors.ts";

/** The text between two markers. */
export interface Block {
  readonly label: string;
  readonly body: string;
  /** Where the body starts, in characters. */
  readonly at: number;
}

/** A BEGIN or END marker, or neither at the end of the input, and the text before it. */
interface Token {
  readonly gap: string;
  readonly word?: string;
  readonly label?: string;
  readonly length: number;
}

const LONGEST_MARKER = 80;

/** What would be a lost block, if it were skipped as the text between blocks. */
const HIDDEN: readonly [RegExp, string][] = [
  [
    /(?:^|[\r\n])[ \t"']*[-–—]+ ?(?:BEGIN|END) [A-Z\d ]{0,20}(?:CERT|CRL|PKCS7)/,
    "a damaged BEGIN or END line",
  ],
  // UTF-16 read as UTF-8, and dashes read as UTF-16.
  [
    /-\0B\0E\0G\0I\0N|\u2d2d\u2d2d/,
    "UTF-16 mixed with or read as another encoding",
  ],
  // deno-lint-ignore no-control-regex
  [/\x06\x03U\x04/, "binary DER that is damaged or mixed with text"],
];

function* tokens(chunks: Iterable<string>): Generator<Token> {
  const marker = /-----(BEGIN|END) ([^\r\n-]{0,64})-----/g;
  let gap = "", tail = "";
  for (const chunk of chunks) {
    const text = tail + chunk;
    let from = 0;
    for (let match; (match = marker.exec(text)); from = marker.lastIndex, gap = "") {
      const [{ length }, word, label] = match;
      yield { gap: gap + text.slice(from, match.index), word, label, length };
    }
    // The tail may hold the start of a marker, so it is searched again.
    const cut = Math.max(from, text.length - LONGEST_MARKER);
    gap += text.slice(from, cut);
    tail = text.slice(cut);
    if (gap.length > INPUT.limit) throw tooLarge(INPUT);
  }
  yield { gap: gap + tail, length: 0 };
}

/** Whether a marker after this gap starts a line, or comes right after a block or the start. */
function startsLine(gap: string, afterBlock: boolean): boolean {
  let at = gap.length - 1;
  // Indentation, quotes, and a byte-order mark, also as Latin-1 shows it.
  while (at >= 0 && " \t\xa0\0\"'\ufeffï»¿".includes(gap[at])) at--;
  if (gap[at] === "\n" || gap[at] === "\r") return true;
  // Between blocks, a list may have commas and literal line breaks too.
  return afterBlock && !/[^ \t"',\\nr]|(?<!\\)[nr]/.test(gap.slice(0, at + 1));
}

function countLines(text: string): number {
  const lineBreak = text.includes("\n") ? "\n" : "\r";
  let count = 0;
  for (let at = -1; (at = text.indexOf(lineBreak, at + 1)) >= 0;) count++;
  return count;
}

/** A block or the error in its place, and its line. */
type Piece = [Block | DnError, number];

function damage(problem: string, at: number, line: number): Piece {
  return [unreadable("INVALID_PEM", `line ${line} ${problem}`, at), line];
}

function findHidden(gap: string, at: number, line: number): Piece | undefined {
  for (const [pattern, what] of HIDDEN) {
    const index = gap.search(pattern);
    if (index >= 0) {
      return damage(`holds ${what}`, at + index, line + countLines(gap.slice(0, index + 1)));
    }
  }
}

/** Each block in turn. A text with no marker at all is given back whole. */
export function* blocks(chunks: Iterable<string>): Generator<Piece | string> {
  let open: string | undefined, afterBlock = true, at = 0, line = 1;
  for (const { gap, word, label, length } of tokens(chunks)) {
    const closes: boolean = open !== undefined && word === "END";
    if (open === undefined) {
      const hidden = findHidden(gap, at, line);
      if (hidden || !at && !word) yield hidden ?? gap;
    } else if (!closes) yield damage("starts a truncated PEM block: it has no END line", at, line);
    else if (label !== open) {
      yield damage("starts a PEM block whose END has another label", at, line);
    } else yield [{ label: open, body: gap, at }, line];
    line += countLines(gap);
    at += gap.length;
    const counts: boolean = !closes && startsLine(gap, afterBlock);
    if (counts && word === "END") {
      yield damage("has an END, but no BEGIN starts a line before it", at, line);
    }
    open = counts && word === "BEGIN" ? label : undefined;
    afterBlock = closes;
    at += length;
  }
}

/** The bytes of the first block, if the text starts with a CERTIFICATE as OpenSSL writes one. */
export function cleanPem(text: string): Uint8Array | undefined {
  const begin = "-----BEGIN CERTIFICATE-----\n", end = text.indexOf("-", begin.length);
  if (!text.startsWith(begin) || !text.startsWith("-----END CERTIFICATE-----", end)) {
    return undefined;
  }
  return decodeClean(text.slice(begin.length, end));
}
