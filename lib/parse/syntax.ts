/** What the text of a name looks like under each format. */

import { DnError } from "../error.ts";
import { escapes } from "../format/escape.ts";
import * as F from "../format/flags.ts";
import { type Separators, separatorsOf } from "../format/style.ts";
import type { LabelReader } from "./label_oids.ts";

export interface FormatSyntax {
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
  readonly oidOf: LabelReader;
}

export function slashSyntax(oidOf: LabelReader): FormatSyntax {
  return {
    kind: "slash",
    flags: 0,
    separators: { rdn: "/", member: "+" },
    hasEscapes: true,
    oidOf,
  };
}

function lossy(word: string, loss: string): DnError {
  const message = `Cannot parse name: a format with ${word} leaves out ${loss}`;
  return new DnError("INVALID_FORMAT", message, 0);
}

/** The syntax of a text that was printed with these flags. */
export function syntaxOf(flags: number, oidOf: LabelReader): FormatSyntax {
  if (flags === F.XN_FLAG_COMPAT) return { ...slashSyntax(oidOf), kind: "comma" };
  const separators = separatorsOf(flags);
  if ((flags & F.XN_FLAG_FN_MASK) === F.XN_FLAG_FN_NONE) throw lossy("nofname", "the labels");
  if (flags & F.ASN1_STRFLGS_IGNORE_TYPE) throw lossy("ignore_type", "the size of characters");
  const kind = flags & F.ASN1_STRFLGS_ESC_2253 ? "rfc" : "bare";
  return { kind, flags, separators, hasEscapes: escapes(flags), oidOf };
}

/** Whether values show the raw bytes of their contents. */
export function showsBytes({ kind }: FormatSyntax): boolean {
  return kind === "slash" || kind === "comma";
}

/** The text of a sticky pattern at `at`, if it is there. */
export function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}
