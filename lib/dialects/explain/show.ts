/** Puts text in a message so that every character can be seen. */

/** Controls, unusual spaces, what has no width, and accents that are not joined to their letter. */
const UNSEEN = /(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}\u0300-\u036f]/gu;
/** The most characters that are shown of one text, and how many of them precede a difference. */
const WINDOW = 100;
const LEAD_IN = 40;

/** As in `U+00A0`. */
export function codePoint(char: string): string {
  return `U+${char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** A text in quotes. Of a long one, only the part around the character `focus`. */
export function show(text: string, focus = 0): string {
  const chars = Array.from(text);
  const start = Math.max(0, Math.min(focus - LEAD_IN, chars.length - WINDOW));
  const part = chars.slice(start, start + WINDOW).join("");
  const visible = part.replace(UNSEEN, (char) => `<${codePoint(char)}>`);
  const mark = visible.includes('"') ? "'" : '"';
  return `${mark}${start ? "…" : ""}${visible}${start + WINDOW < chars.length ? "…" : ""}${mark}`;
}

/** How many characters two texts start with alike. */
export function commonLength(a: string, b: string): number {
  const others = Array.from(b);
  const chars = Array.from(a);
  const at = chars.findIndex((char, i) => char !== others[i]);
  return at < 0 ? chars.length : at;
}

/** Both texts, each around the place where they part. */
export function showBoth(a: string, b: string): [string, string] {
  const focus = commonLength(a, b);
  return [show(a, focus), show(b, focus)];
}
