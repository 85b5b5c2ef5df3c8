/** Keeps text from steering a terminal. */

const INVISIBLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;

function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Writes whatever could steer a terminal as `\uXXXX`, which also keeps JSON what it was. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, (character) => character.split("").map(unicodeEscape).join(""));
}
