/** What documents do to base64, and how to undo it without knowing which document it is. */

export interface Rewrite {
  readonly pattern: RegExp;
  /** What a match stands for: one character or none. */
  meaning(match: string): string;
}

/** Escapes that give a character's number, in URLs, JSON and YAML, and XML. */
const NUMBERED = /%[\da-f]{2}|\\{1,8}(?:u[\da-f]{4}|x[\da-f]{2})|&#(?:x[\da-f]{1,6}|\d{1,7});/;
const ENTITIES: Readonly<Record<string, string>> = {
  "&amp;": "&",
  "&quot;": '"',
  "&apos;": "'",
  "&nbsp;": " ",
  "&plus;": "+",
  "&sol;": "/",
};

/** What may stand between two lines of base64. */
const FOLDS: readonly RegExp[] = [
  // A line break in a string, and in a list of strings.
  /\\{1,8}[nrt](?:",)?/,
  // Strings joined in source code.
  /["']\s{0,200}\+\s{0,200}(?=["'])/,
  // The start of a comment, and HTML's line break.
  /\n[ \t]{0,200}\/\/ |<br ?\/?>/,
  // Quotes, backslashes, the margins of comments and mail, and a no-break space in any encoding.
  /[\s"'\\#*>\xc2]/,
];

function characterOf(escape: string): string {
  const entity = ENTITIES[escape.toLowerCase()];
  if (entity) return entity;
  const radix = /^&#\d/.test(escape) ? 10 : 16;
  return String.fromCharCode(parseInt(escape.replace(/[^\da-f]/gi, ""), radix));
}

const ESCAPES: Rewrite = {
  pattern: new RegExp([NUMBERED.source, ...Object.keys(ENTITIES)].join("|"), "gi"),
  meaning: characterOf,
};

export const REWRITES: readonly Rewrite[] = [
  // The other half of each character in UTF-16.
  { pattern: /\0+/g, meaning: () => "" },
  // Twice, for a document that was put into another.
  ESCAPES,
  ESCAPES,
  { pattern: new RegExp(FOLDS.map(({ source }) => source).join("|"), "g"), meaning: () => "" },
];

/** From places in the rewritten text, asked for in rising order, to the same places in `text`. */
export function tracer(text: string, { pattern, meaning }: Rewrite): (at: number) => number {
  const matches = text.matchAll(pattern);
  let match: RegExpExecArray | undefined;
  let lost = 0;
  return (at) => {
    while ((match ??= matches.next().value)) {
      const kept = meaning(match[0]).length;
      if (match.index + kept > at + lost) break;
      lost += match[0].length - kept;
      match = undefined;
    }
    return at + lost;
  };
}
