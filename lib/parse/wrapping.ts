/** Finds the name in a pasted text: inside its white space and quotes, and after a tool's prefix. */

export interface Unwrapped {
  /** The text up to the end of the name, so that offsets stay the caller's. */
  readonly text: string;
  readonly start: number;
  /** In lower case and without its number, such as `subject=` or `s:`. */
  readonly prefix: string | undefined;
}

/** Those of `openssl x509`, `s_client`, `-text`, curl and keytool. */
const PREFIXES = ["subject=", "issuer=", "s:", "i:", "subject:", "issuer:", "owner:"];
/** What may stand around its word: the number of `s_client`, the star of curl, and spaces. */
const PREFIX_PADDING = "0123456789* ";
export const CLOSING_QUOTES: Readonly<Record<string, string>> = {
  '"': '"',
  "'": "'",
  "“": "”",
  "‘": "’",
};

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

/** The same after its prefix, if it starts with one. */
function dropPrefix({ text, start }: Unwrapped): Unwrapped | undefined {
  let word = "";
  for (let at = start; at < text.length && word.length < "subject=".length; at++) {
    if (!PREFIX_PADDING.includes(text[at])) word += text[at];
    if (text[at] !== "=" && text[at] !== ":") continue;
    const prefix = word.toLowerCase();
    return PREFIXES.includes(prefix) ? { text, start: at + 1, prefix } : undefined;
  }
}

export function unwrap(text: string): Unwrapped {
  const outer = unquote({ text, start: 0, prefix: undefined });
  const inner = dropPrefix(outer);
  return inner ? unquote(inner) : outer;
}

/** Drops the line break that a text ends with, and all white space after it. */
export function withoutLastBreak(text: string): string {
  const end = text.trimEnd().length;
  if (end === text.length) return text;
  const lineBreak = text.slice(end).search(/[\r\n]/);
  return lineBreak < 0 ? text : text.slice(0, end + lineBreak);
}
