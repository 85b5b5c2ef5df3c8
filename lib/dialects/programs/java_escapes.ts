/** How each of Java's forms writes the text of a value. */

import { DnError } from "../../error.ts";
import { MAX_MARKS, normalize } from "../normalize.ts";
import { backslashed } from "../values.ts";
import { lowerCase } from "./java_case.ts";

/** A text in three: the run at its start that passes `isEdge`, its middle, and the run at its end. */
function splitEdges(text: string, isEdge: (char: string) => boolean): [string, string, string] {
  let start = 0;
  let end = text.length;
  while (start < end && isEdge(text[start])) start++;
  while (end > start && isEdge(text[end - 1])) end--;
  return [text.slice(0, start), text.slice(start, end), text.slice(end)];
}

export function escapeRfc2253(text: string): string {
  if (!/["#+,;<=>\\\0]|^[ \r]|[ \r]$/.test(text)) return text;
  const [leading, middle, trailing] = splitEdges(text, (char) => char === " " || char === "\r");
  const escaped = backslashed(middle, /["#+,;<=>\\]/g).replaceAll("\0", "\\00");
  return backslashed(leading, /[ \r]/g) + escaped + backslashed(trailing, /[ \r]/g);
}

/** A value that has quotes around it keeps them as its quoting. */
export function quoteRfc1779(text: string): string {
  if (!/["#+,;<=>\\\n]|^ | $| {2}/.test(text)) return text;
  const isQuoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
  return `"${backslashed(isQuoted ? text.slice(1, -1) : text, /["\\]/g)}"`;
}

/** Most values: a few ASCII words that need no escape, with one space between them. */
const PLAIN_WORDS = /^[\w&'()./-]+(?: [\w&'()./-]+){0,20}$/;

/** Escaping comes first, so NFKD can bring in a bare comma. */
export function canonicalize(text: string): string {
  if (PLAIN_WORDS.test(text)) return text.toLowerCase();
  const escaped = backslashed(text, /["+,;<>\\]|^#/g).replace(/ {2,}/g, " ");
  const [, trimmed] = splitEdges(escaped, (char) => char <= " ");
  const normal = normalize(lowerCase(trimmed.toUpperCase()), "NFKD");
  if (normal !== undefined) return normal;
  const cause = `a value exceeds the limit of ${MAX_MARKS} combining marks in a row`;
  throw new DnError("LIMIT_EXCEEDED", `Cannot print name: ${cause}`);
}
