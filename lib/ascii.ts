/** The codes of the characters that byte loops read and write. */

export const TAB = 0x09;
export const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const PERCENT = 0x25;
export const DIGIT_0 = 0x30;
export const EQUALS = 0x3d;
export const CAPITAL_A = 0x41;
export const CAPITAL_U = 0x55;
export const CAPITAL_W = 0x57;
export const CAPITAL_Z = 0x5a;
export const BACKSLASH = 0x5c;
export const SMALL_X = 0x78;
/** The first code past ASCII. */
export const NON_ASCII = 0x80;

/** A capital becomes small, and all else stays. */
export function lowerCase(code: number): number {
  return code >= CAPITAL_A && code <= CAPITAL_Z ? code + 0x20 : code;
}

/** Whether C's `isspace` takes it. */
export function isSpace(code: number): boolean {
  return code === SPACE || code >= TAB && code <= CARRIAGE_RETURN;
}

/** The value of a hex digit, or -1. */
function hexValue(code: number): number {
  if (code >= DIGIT_0 && code < DIGIT_0 + 10) return code - DIGIT_0;
  const letter = lowerCase(code) - lowerCase(CAPITAL_A);
  return letter >= 0 && letter < 6 ? 10 + letter : -1;
}

/** The byte that two hex digits spell, or a negative number. */
export function hexByte(high: number, low: number): number {
  return hexValue(high) << 4 | hexValue(low);
}

/** The upper-case hex digit for 0 to 15. */
export function hexDigit(value: number): number {
  return value < 10 ? DIGIT_0 + value : CAPITAL_A + value - 10;
}
