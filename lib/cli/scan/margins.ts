/**
 * Finds base64 or hex that has other text around each of its lines, whatever that margin is: a
 * timestamp, a diff's sign, a quoted string in a statement. An encoder writes lines of one width, so
 * long words of one width, one after another, are such lines, and all between them is margin.
 *
 *     12:00:01 app: MIIBszCCAVmgAwIBAgIUWn0x8mXb ┐ the same width
 *     12:00:02 app: SM49BAMCMA0xCzAJBgNVBAMMAmNh ┘
 *     12:00:02 app: Yy4=                           the last line, after the same kind of margin
 */

import type { ByteString } from "../../bytes.ts";
import type { Excerpt } from "./excerpt.ts";
import { type Run, SHORTEST_RUN } from "./runs.ts";
import { alphabet, type Span, stretchesOf } from "./stretches.ts";

/** Source code has too many shorter words. */
export const NARROWEST_LINE = 32;
/** The most characters between two lines. */
export const WIDEST_MARGIN = 4096;

const MOST_SHARED_DIGITS = 4;

const BASE64 = alphabet(/[A-Za-z\d+/]/);
const WORD = /[A-Za-z\d+/]+/g;
/** Base64 of zeros is all A, so hex in capitals must have some decimal digits too. */
const HEX_WORD = /^(?:[\da-f]+|(?:[A-F]*\d){8}[\dA-F]*)$/;
const PEM_MARKER = /-----(?:BEGIN|END)/;
/** What may follow a last line in the place of the margin: padding, a marker or a string's end. */
const ENDINGS = "=-\"'`\r\n";

/** Words of one width and one encoding, each near the one before. */
interface Column {
  readonly encoding: Run["encoding"];
  readonly lines: Span[];
}

/** A hash in the margin may be as wide as a line of base64, and so has a column of its own. */
function columnsIn(text: ByteString, bytes: Uint8Array): Column[] {
  const columns: Column[] = [];
  const latest = new Map<string, Column>();
  for (const line of stretchesOf(bytes, BASE64, NARROWEST_LINE)) {
    const encoding = HEX_WORD.test(text.slice(line.start, line.end)) ? "hex" : "base64";
    const key = encoding + widthOf(line);
    const column = latest.get(key);
    if (column && line.start - column.lines.at(-1)!.end <= WIDEST_MARGIN) column.lines.push(line);
    else {
      columns.push({ encoding, lines: [line] });
      latest.set(key, columns.at(-1)!);
    }
  }
  return columns;
}

function widthOf({ start, end }: Span): number {
  return end - start;
}

/** What stays the same from one margin to the next: its punctuation, and where it has words. */
function shapeOf(margin: ByteString): string {
  return margin.replace(WORD, "w").replace(/[ \t]/g, "");
}

/** The first word in a gap that stands between margins like this one, as a line does. */
function lastLineIn(text: ByteString, gap: Span, margin: ByteString): Span | undefined {
  const wanted = shapeOf(margin);
  const [between] = text.slice(gap.start, gap.end).split(PEM_MARKER, 1);
  if (!shapeOf(between).includes(wanted)) return undefined;
  let shape = "";
  let at = 0;
  for (const { 0: word, index } of between.matchAll(WORD)) {
    shape = (shape + shapeOf(between.slice(at, index))).slice(-wanted.length);
    at = index + word.length;
    const isAtEnd = (ENDINGS + margin[0]).includes(text.charAt(gap.start + at));
    if (shape === wanted && isAtEnd) return { start: gap.start + index, end: gap.start + at };
    shape += "w";
  }
}

/** The full lines of one value, and the shorter one that ends it. */
interface Block {
  readonly lines: Span[];
  last?: Span | undefined;
}

/** A column may hold several values. Each ends at a short line or a PEM marker. */
function blocksOf(text: ByteString, { lines }: Column): Block[] {
  const blocks: Block[] = [{ lines: [] }];
  // Either may be the margin: a gap can hold lines from elsewhere, or follow a stray word.
  let latest = "";
  let shortest = "";
  lines.forEach((line, i) => {
    const block = blocks.at(-1)!;
    block.lines.push(line);
    const end = lines[i + 1]?.start ?? line.end + WIDEST_MARGIN + widthOf(line);
    const gap = { start: line.end, end };
    const between = text.slice(gap.start, gap.end);
    for (const margin of new Set([shortest, latest])) {
      if (margin && between !== margin) block.last ??= lastLineIn(text, gap, margin);
    }
    latest = between;
    if (!shortest || between.length <= shortest.length) shortest = between;
    if (!block.last && !PEM_MARKER.test(between)) return;
    blocks.push({ lines: [] });
    latest = shortest = "";
  });
  return blocks;
}

/** How many characters of each line's two ends are margin. */
interface Trim {
  readonly left: number;
  readonly right: number;
}

/** How many characters all the lines have in common, from the offset in each that `at` gives. */
function sharedLength(
  text: ByteString,
  lines: readonly Span[],
  at: (line: Span, count: number) => number,
): number {
  const [first] = lines;
  let count = 0;
  const isShared = (line: Span): boolean => text[at(line, count)] === text[at(first, count)];
  while (count < widthOf(first) && lines.every(isShared)) count++;
  return count;
}

/** Lines share digits too, as the A in base64 of UTF-16, so a few or all may be no margin. */
function choices(shared: number): number[] {
  const nearlyAll = Array.from({ length: MOST_SHARED_DIGITS + 1 }, (_, kept) => shared - kept);
  return [...nearlyAll.filter((count) => count > 0), 0];
}

/** The ways to cut margin that touches the lines, as the `+` of a diff does: it is what they share. */
function trimsOf(text: ByteString, block: Block): Trim[] {
  // The first may be a stray word of the same width.
  const lines = block.lines.length > 2 ? block.lines.slice(1) : block.lines;
  const lefts = choices(sharedLength(text, lines, ({ start }, count) => start + count));
  const rights = choices(sharedLength(text, lines, ({ end }, count) => end - 1 - count));
  return lefts.flatMap((left) => rights.map((right) => ({ left, right })));
}

function joined(text: ByteString, { lines, last }: Block, { left, right }: Trim): Excerpt {
  const width = widthOf(lines[0]) - left - right;
  const spans = lines.map(({ start, end }) => ({ start: start + left, end: end - right }));
  if (last) spans.push({ start: last.start + left, end: last.end });
  return {
    text: spans.map(({ start, end }) => text.slice(start, end)).join(""),
    sourceOffset(offset) {
      const row = Math.min(Math.floor(offset / width), spans.length - 1);
      return spans[row].start + offset - row * width;
    },
  };
}

/** Plain PEM is read as a folded run, and need not be read twice. */
function isMerelyFolded(text: ByteString, { lines, last }: Block): boolean {
  const all = last ? [...lines, last] : lines;
  return all.slice(1).every(({ start }, i) => /^[ \t\r\n]+$/.test(text.slice(all[i].end, start)));
}

function isLongEnough({ lines }: Column | Block): boolean {
  return lines.length > 1 && lines.length * widthOf(lines[0]) >= SHORTEST_RUN;
}

export function runsInMargins(text: ByteString, bytes: Uint8Array): Run[] {
  const runs: Run[] = [];
  for (const column of columnsIn(text, bytes).filter(isLongEnough)) {
    for (const block of blocksOf(text, column).filter(isLongEnough)) {
      for (const trim of trimsOf(text, block)) {
        if (!trim.left && !trim.right && isMerelyFolded(text, block)) continue;
        runs.push({ ...joined(text, block, trim), encoding: column.encoding });
      }
    }
  }
  return runs.filter((run) => run.text.length >= SHORTEST_RUN);
}
