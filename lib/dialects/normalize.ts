/** Unicode normalization, in a time that grows with the text and no faster. */

/** Engines sort a run of combining marks in quadratic time. No language has over 30 (UAX 15). */
export const MAX_MARKS = 100;
/** The two half-width sound marks are letters until they are decomposed. */
const MARKS = /[\p{M}\uff9e\uff9f]+/gu;

/** The text in a normal form, or `undefined` if it has too many marks in a row. */
export function normalize(text: string, form: "NFC" | "NFKD"): string | undefined {
  const hasTooMany = text.match(MARKS)?.some((run) => run.length > MAX_MARKS);
  return hasTooMany ? undefined : text.normalize(form);
}
