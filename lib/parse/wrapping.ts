/** Finds the name in a pasted text: inside its white space and quotes, and after a tool's prefix. */

import { matchAt } from "./syntax.ts";

export interface Unwrapped {
  /** The text up to the end of the name, so that offsets stay the caller's. */
  readonly text: string;
  readonly start: number;
  /** In lower case and without its number, such as `subject=` or `s:`. */
  readonly prefix: string | undefined;
}

/** Those of `openssl x509`, `s_client`, `-text`, curl and keytool. */
const PREFIX = /(?:\* +|\d+ )?(?:(?:subject|issuer) ?[=:]|owner:|[si]:)/iy;
const CLOSING_QUOTES: Readonly<Record<string, string>> = { '"': '"', "'": "'", "“": "”", "‘": "’" };

function afterSpace(text: string, at: number): number {
  return text.length - text.slice(at).trimStart().length;
}

/** No label starts with a quote, so one there wraps the whole name. */
function unquote({ text, start, prefix }: Unwrapped): Unwrapped {
  const open = afterSpace(text, start);
  const close = text.trimEnd().length - 1;
  if (open >= close || CLOSING_QUOTES[text[open]] !== text[close]) {
    return { text, start: open, prefix };
  }
  return { text: text.slice(0, close), start: afterSpace(text, open + 1), prefix };
}

export function unwrap(text: string): Unwrapped {
  const outer = unquote({ text, start: 0, prefix: undefined });
  const written = matchAt(PREFIX, outer.text, outer.start);
  if (!written) return outer;
  const prefix = written.toLowerCase().replace(/[*\d ]/g, "");
  return unquote({ text: outer.text, start: outer.start + written.length, prefix });
}

/** Drops the line break that a text ends with, and all white space after it. */
export function withoutLastBreak(text: string): string {
  const end = text.trimEnd().length;
  if (end === text.length) return text;
  const lineBreak = text.slice(end).search(/[\r\n]/);
  return lineBreak < 0 ? text : text.slice(0, end + lineBreak);
}
