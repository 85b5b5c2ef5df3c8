/** What the text of a name looks like under each format. */

import { DnError } from "../error.ts";
import { escapes } from "../format/escape.ts";
import * as F from "../format/flags.ts";
import { separatorsOf } from "../format/style.ts";

export interface Syntax {
  /**
   * `rfc` has quotes and free spaces, and escapes its separators. `bare` escapes no separator, so
   * only a label after one tells it from text. `slash` is for `oneline` and `print`.
   */
  readonly kind: "rfc" | "bare" | "slash";
  readonly flags: number;
  /** Finds the next separator of RDNs (group 1) or of members (group 2), escape, or stray sign. */
  readonly stops: RegExp;
}

/** Hex for a byte, `\U` or `\W` and hex for a character, or any other character. */
export const ESCAPE = "\\\\(?:[\\dA-Fa-f]{2}|U[\\dA-Fa-f]{4}|W[\\dA-Fa-f]{8}|[^]?)";
/** Only what `oneline` escapes: any other backslash there is text. */
const SLASH_ESCAPE = "\\\\(?:[/+]|x(?:[0189A-Fa-f][\\dA-Fa-f]|7[Ff]))";
const BEFORE_LABEL = "(?=[ \\t]*\\w[\\w .()/-]{0,79}=)";
const COMPAT_COMMA = ", (?=[A-Z]{1,2}=)";

function syntax(
  kind: Syntax["kind"],
  flags: number,
  rdn: string,
  member: string,
  other: string,
): Syntax {
  return { kind, flags, stops: new RegExp(`(${rdn})|(${member})${other && `|${other}`}`, "g") };
}

function refuse(word: string, loss: string): DnError {
  return new DnError(
    "INVALID_FORMAT",
    `Cannot parse name: a format with ${word} leaves out ${loss}`,
    0,
  );
}

/** The syntax of a text that starts with a slash, or else of one printed with these flags. */
export function syntaxOf(isSlash: boolean, flags: number): Syntax {
  if (isSlash) return syntax("slash", 0, "/", "\\+", SLASH_ESCAPE);
  if (!flags) {
    return syntax("slash", 0, `/|${COMPAT_COMMA}`, "\\+", `${SLASH_ESCAPE}|\\\\${COMPAT_COMMA}`);
  }
  const { rdn, member } = separatorsOf(flags), lines = rdn === "\n";
  if ((flags & F.XN_FLAG_FN_MASK) === F.XN_FLAG_FN_NONE) throw refuse("nofname", "the labels");
  if (flags & F.ASN1_STRFLGS_IGNORE_TYPE) throw refuse("ignore_type", "the size of characters");
  if (flags & F.ASN1_STRFLGS_ESC_2253) {
    // A line break before a label is a sign of multiline text under the wrong format.
    const stray = flags & F.ASN1_STRFLGS_ESC_CTRL ? `["<>]|\\n${BEFORE_LABEL}` : '["<>]';
    return syntax("rfc", flags, lines ? "[,;]|\\r?\\n" : "[,;]", "\\+", `${ESCAPE}|${stray}`);
  }
  return syntax(
    "bare",
    flags,
    lines && flags & F.ASN1_STRFLGS_ESC_CTRL ? "\\r?\\n" : rdn + BEFORE_LABEL,
    member.replace("+", "\\+") + BEFORE_LABEL,
    escapes(flags) ? ESCAPE : "",
  );
}
