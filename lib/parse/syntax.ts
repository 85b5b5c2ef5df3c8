/** What the text of a name looks like under each format, and where its attributes part. */

import { DnError } from "../error.ts";
import { escapes } from "../format/escape.ts";
import * as F from "../format/flags.ts";
import { type Separators, separatorsOf } from "../format/style.ts";

export interface Syntax {
  /**
   * `rfc` has quotes and free spaces, and escapes its separators. `bare` escapes no separator, so
   * only a label after one tells it from text. `slash` is the form of `oneline`, and `comma` that
   * of `print`.
   */
  readonly kind: "rfc" | "bare" | "slash" | "comma";
  readonly flags: number;
  readonly separators: Separators;
  /** Whether a backslash can start an escape. */
  readonly hasEscapes: boolean;
}

/** A separator in a text. */
export interface Separator {
  readonly text: string;
  readonly endsRdn: boolean;
}

export const SLASH_FORM: Syntax = {
  kind: "slash",
  flags: 0,
  separators: { rdn: "/", member: "+" },
  hasEscapes: true,
};

function lossy(word: string, loss: string): DnError {
  const message = `Cannot parse name: a format with ${word} leaves out ${loss}`;
  return new DnError("INVALID_FORMAT", message, 0);
}

/** The syntax of a text that was printed with these flags. */
export function syntaxOf(flags: number): Syntax {
  if (flags === F.XN_FLAG_COMPAT) return { ...SLASH_FORM, kind: "comma" };
  const separators = separatorsOf(flags);
  if ((flags & F.XN_FLAG_FN_MASK) === F.XN_FLAG_FN_NONE) throw lossy("nofname", "the labels");
  if (flags & F.ASN1_STRFLGS_IGNORE_TYPE) throw lossy("ignore_type", "the size of characters");
  const kind = flags & F.ASN1_STRFLGS_ESC_2253 ? "rfc" : "bare";
  return { kind, flags, separators, hasEscapes: escapes(flags) };
}

/** Whether values show the raw bytes of their contents. */
export function showsBytes({ kind }: Syntax): boolean {
  return kind === "slash" || kind === "comma";
}

/** The text of a sticky pattern at `at`, if it is there. */
export function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}

const LABEL = /[ \t]*\w[\w .()/-]{0,79}=/y;
/** What `print` makes of a slash before a short label. */
export const PRINT_COMMA = /, (?=[A-Z]{1,2}=)/y;

export function startsLabel(text: string, at: number): boolean {
  return matchAt(LABEL, text, at) !== undefined;
}

function lineBreakAt(text: string, at: number): Separator | undefined {
  if (text[at] === "\n") return { text: "\n", endsRdn: true };
  return text.startsWith("\r\n", at) ? { text: "\r\n", endsRdn: true } : undefined;
}

function rfcSeparator(text: string, at: number, { separators }: Syntax): Separator | undefined {
  const sign = text[at];
  if (sign === "," || sign === ";" || sign === "+") return { text: sign, endsRdn: sign !== "+" };
  return separators.rdn === "\n" ? lineBreakAt(text, at) : undefined;
}

function bareSeparator(text: string, at: number, syntax: Syntax): Separator | undefined {
  const { rdn, member } = syntax.separators;
  const found = text.startsWith(member, at) ? member : rdn;
  if (text.startsWith(found, at) && startsLabel(text, at + found.length)) {
    return { text: found, endsRdn: found === rdn };
  }
  // Where no value can hold a line break, one needs no label after it.
  return rdn === "\n" && syntax.flags & F.ASN1_STRFLGS_ESC_CTRL ? lineBreakAt(text, at) : undefined;
}

function slashSeparator(text: string, at: number): Separator | undefined {
  const sign = text[at];
  return sign === "/" || sign === "+" ? { text: sign, endsRdn: sign === "/" } : undefined;
}

function commaSeparator(text: string, at: number): Separator | undefined {
  const comma = matchAt(PRINT_COMMA, text, at);
  return comma ? { text: comma, endsRdn: true } : slashSeparator(text, at);
}

const SEPARATOR_AT = {
  rfc: rfcSeparator,
  bare: bareSeparator,
  slash: slashSeparator,
  comma: commaSeparator,
};

/** The separator that starts at `at`, if one does. */
export function separatorAt(text: string, at: number, syntax: Syntax): Separator | undefined {
  return SEPARATOR_AT[syntax.kind](text, at, syntax);
}
