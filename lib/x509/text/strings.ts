/** ASN.1 strings as text. */

import { type ByteString, latin1 } from "../../bytes.ts";
import { contents, type Element } from "../../der/reader.ts";
import { DnError } from "../../error.ts";

/** OpenSSL cuts most OIDs that it puts in a list to this many characters. */
export const MAX_OID_TEXT = 79;

/** The error for what OpenSSL decodes but then fails to print. */
export function unprintable(cause: string): DnError {
  return new DnError("UNPRINTABLE", `Cannot print text: ${cause}`);
}

export function rawText(string: Element): ByteString {
  return latin1(contents(string));
}

/** As C prints it: up to the first NUL. */
export function textBeforeNul(string: Element): ByteString {
  const text = rawText(string);
  const end = text.indexOf("\0");
  return end < 0 ? text : text.slice(0, end);
}

/** As `ASN1_STRING_print` writes it, which lets line breaks through. */
export function printableText(string: Element): ByteString {
  return rawText(string).replace(/[^ -~\r\n]/g, ".");
}
