/** Java's `toLowerCase`, which has its own idea of where a word ends, and so of a final sigma. */

const MARKS = String.raw`[\p{Mn}\p{Me}\p{Cf}]*`;
const LETTER = String.raw`(?![\p{sc=Han}\p{sc=Hira}\p{sc=Kana}])[\p{L}\p{Mc}]`;
/** It finds a boundary after every character past U+FFFF. */
const NOT_AFTER_ASTRAL = String.raw`(?<![\u{10000}-\u{10ffff}])`;
const BETWEEN_LETTERS = String.raw`[\p{Pd}\p{Pc}'.\u2027]\p{Cf}*(?=${LETTER})`;
const BETWEEN_DIGITS = String.raw`['.]\p{Cf}*(?=\p{N})`;
const PIECE = String
  .raw`(?:${LETTER}${MARKS}(?:${BETWEEN_LETTERS})?|\p{N}${MARKS}(?:${BETWEEN_DIGITS})?)`;
const WORD = new RegExp(`${PIECE}(?:${NOT_AFTER_ASTRAL}${PIECE})*`, "gu");
/** In a word, a sigma that is the last of the letters with a case, and not the first. */
const FINAL_SIGMA = /Σ(?<=\p{Cased}\P{Cased}*Σ)(?=\P{Cased}*$)/u;

export function lowerCase(text: string): string {
  if (!text.includes("Σ")) return text.toLowerCase();
  const withFinals = text.replace(WORD, (word) => word.replace(FINAL_SIGMA, "ς"));
  return withFinals.replaceAll("Σ", "σ").toLowerCase();
}
