/** The arc 2.5.4 of X.520, under which nearly all attribute types lie. */

/** Its two bytes. The first holds two arcs. */
const X500 = 2 * 40 + 5;
const ATTRIBUTE_TYPE = 4;
export const X520_BYTES: readonly number[] = [X500, ATTRIBUTE_TYPE];
/** The bytes in the OID of such a type. */
export const X520_LENGTH = 3;

/** Whether the contents of an OID, which start at `at`, start with that arc. */
export function isX520(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === X500 && bytes[at + 1] === ATTRIBUTE_TYPE;
}
