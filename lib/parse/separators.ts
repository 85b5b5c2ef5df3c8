/** Where the attributes in the text of a name part. */

import * as F from "../format/flags.ts";
import { type FormatSyntax, matchAt } from "./syntax.ts";

export interface Separator {
  readonly text: string;
  readonly endsRdn: boolean;
}

/** What could be one of OpenSSL's names or a dotted OID. */
const PHRASE = /[ \t]*\w[\w .()/-]{0,79}=/y;
/** One word, in Latin or Cyrillic letters. */
const WORD = /[\w.\u0400-\u04ff-]+=/y;
const LONGEST_LABEL = 200;
/** What `print` makes of a slash before a short label. */
export const PRINT_COMMA = /, (?=[A-Z]{1,2}=)/y;

/** The text from `at` up to the next `=`, if that is near. */
function textBeforeEquals(text: string, at: number): string {
  const ahead = text.slice(at, at + LONGEST_LABEL);
  return ahead.slice(0, Math.max(0, ahead.indexOf("=")));
}

/** Whether a label and `=` follow. An unknown one counts, so that it is an error and not text. */
export function startsLabel(text: string, at: number, { oidOf }: FormatSyntax): boolean {
  if (matchAt(PHRASE, text, at)) return true;
  // Other labels, such as Cyrillic ones or a caller's, count only if they are known.
  const label = textBeforeEquals(text, at);
  return /^[^\d,;+\r\n][^,;+\r\n]*$/.test(label) && oidOf(label.trim()) !== undefined;
}

function lineBreakAt(text: string, at: number): Separator | undefined {
  if (text[at] === "\n") return { text: "\n", endsRdn: true };
  return text.startsWith("\r\n", at) ? { text: "\r\n", endsRdn: true } : undefined;
}

function rfcSeparator(
  text: string,
  at: number,
  { separators }: FormatSyntax,
): Separator | undefined {
  const sign = text[at];
  if (sign === "," || sign === ";" || sign === "+") return { text: sign, endsRdn: sign !== "+" };
  return separators.rdn === "\n" ? lineBreakAt(text, at) : undefined;
}

function bareSeparator(text: string, at: number, syntax: FormatSyntax): Separator | undefined {
  const { rdn, member } = syntax.separators;
  const found = text.startsWith(member, at) ? member : rdn;
  if (text.startsWith(found, at) && startsLabel(text, at + found.length, syntax)) {
    return { text: found, endsRdn: found === rdn };
  }
  // Where no value can hold a line break, one needs no label after it.
  return rdn === "\n" && syntax.flags & F.ASN1_STRFLGS_ESC_CTRL ? lineBreakAt(text, at) : undefined;
}

/** Before OpenSSL 3.0, a `/` or `+` in a value had no backslash. So one needs a label after it. */
function slashSeparator(text: string, at: number, syntax: FormatSyntax): Separator | undefined {
  const sign = text[at];
  if (sign !== "/" && sign !== "+") return undefined;
  const endsName = sign === "/" && matchAt(/\s*$/y, text, at + 1) !== undefined;
  const separates = endsName || matchAt(WORD, text, at + 1) ||
    syntax.oidOf(textBeforeEquals(text, at + 1).trim());
  return separates ? { text: sign, endsRdn: sign === "/" } : undefined;
}

function commaSeparator(text: string, at: number, syntax: FormatSyntax): Separator | undefined {
  const comma = matchAt(PRINT_COMMA, text, at);
  return comma ? { text: comma, endsRdn: true } : slashSeparator(text, at, syntax);
}

const SEPARATOR_AT = {
  rfc: rfcSeparator,
  bare: bareSeparator,
  slash: slashSeparator,
  comma: commaSeparator,
};

/** The separator that starts at `at`, if one does. */
export function separatorAt(text: string, at: number, syntax: FormatSyntax): Separator | undefined {
  return SEPARATOR_AT[syntax.kind](text, at, syntax);
}
