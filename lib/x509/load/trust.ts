/** The trust settings that OpenSSL appends to a TRUSTED CERTIFICATE. */

import { latin1 } from "../../bytes.ts";
import { Fields } from "../../der/fields.ts";
import { EXPLICIT, OCTET_STRING, SEQUENCE, UTF8_STRING } from "../../der/ids.ts";
import { contents, type Element } from "../../der/reader.ts";

export interface Trust {
  readonly kind: "trust";
  readonly trusted: Element | undefined;
  readonly rejected: Element | undefined;
  readonly alias: Element | undefined;
  readonly keyId: Element | undefined;
  readonly other: Element | undefined;
}

/** The settings, if the element has their shape. */
export function readTrust(root: Element): Trust | undefined {
  if (root.id !== SEQUENCE) return undefined;
  const fields = new Fields(root);
  const trust: Trust = {
    kind: "trust",
    trusted: fields.optional(SEQUENCE),
    rejected: fields.optional(EXPLICIT | 0),
    alias: fields.optional(UTF8_STRING),
    keyId: fields.optional(OCTET_STRING),
    other: fields.optional(EXPLICIT | 1),
  };
  return fields.fit() ? trust : undefined;
}

/** The alias up to its first NUL, with one character for each byte. */
export function aliasOf(trust: Trust | undefined): string | undefined {
  return trust?.alias && latin1(contents(trust.alias)).split("\0")[0];
}
