/** The envelope that certificates, requests and CRLs share. */

import { concat } from "../../bytes.ts";
import { Fields } from "../../der/fields.ts";
import { BIT_STRING, SEQUENCE } from "../../der/ids.ts";
import { each, type Element, encoding } from "../../der/reader.ts";
import { readValue, valueDer } from "../../der/value.ts";
import { encode } from "../../der/writer.ts";

export interface Signed {
  readonly root: Element;
  /** The part that is signed. */
  readonly body: Element;
  readonly algorithm: Element;
  readonly signature: Element;
}

/** The envelope, if the element has its shape (RFC 5280 4.1). */
export function readSigned(root: Element): Signed | undefined {
  if (root.id !== SEQUENCE) return undefined;
  const fields = new Fields(root);
  const signed = {
    root,
    body: fields.required(SEQUENCE),
    algorithm: fields.required(SEQUENCE),
    signature: fields.required(BIT_STRING),
  };
  return fields.fit() ? signed : undefined;
}

function afresh(value: Element): Uint8Array {
  return valueDer(readValue(value));
}

/** As OpenSSL writes and hashes it: the signed part as it came, and the rest encoded afresh. */
export function signedDer({ body, algorithm, signature }: Signed): Uint8Array {
  const [type, parameters] = each(algorithm);
  const identifier = [type, parameters].flatMap((part) => part ? afresh(part) : []);
  const parts = [encoding(body), encode(SEQUENCE, concat(identifier)), afresh(signature)];
  return encode(SEQUENCE, concat(parts));
}
