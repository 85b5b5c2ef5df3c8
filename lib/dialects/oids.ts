/** The attribute types that the programs single out, under OpenSSL's short names. */

export const CN = "2.5.4.3";
export const SN = "2.5.4.4";
export const SERIAL_NUMBER = "2.5.4.5";
export const C = "2.5.4.6";
export const L = "2.5.4.7";
export const ST = "2.5.4.8";
export const STREET = "2.5.4.9";
export const O = "2.5.4.10";
export const OU = "2.5.4.11";
export const TITLE = "2.5.4.12";
export const DESCRIPTION = "2.5.4.13";
export const POSTAL_CODE = "2.5.4.17";
export const TELEPHONE_NUMBER = "2.5.4.20";
export const GN = "2.5.4.42";
export const INITIALS = "2.5.4.43";
export const GENERATION_QUALIFIER = "2.5.4.44";
export const X500_UNIQUE_IDENTIFIER = "2.5.4.45";
export const DN_QUALIFIER = "2.5.4.46";
export const UID = "0.9.2342.19200300.100.1.1";
export const DC = "0.9.2342.19200300.100.1.25";
export const EMAIL_ADDRESS = "1.2.840.113549.1.9.1";

/** By label, those that every program spells alike (RFC 1779 2.3). */
export const BASIC_TYPES = { CN, C, L, ST, STREET, O, OU };
/** By label, those of RFC 4514 3. */
export const RFC4514_TYPES = { ...BASIC_TYPES, DC, UID };

/** Whether an arc of a dotted OID needs more than this many bits. */
export function hasArcOver(oid: string, bits: number): boolean {
  const hasLongArc = /\d{10}/.test(oid);
  return hasLongArc && oid.split(".").some((arc) => BigInt(arc) >> BigInt(bits) > 0);
}
