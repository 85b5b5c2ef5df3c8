/** Writes an object back out. */

import { concat, latin1 } from "../bytes.ts";
import { SEQUENCE } from "../der/ids.ts";
import { each, type Element, encoding } from "../der/reader.ts";
import { readValue, valueDer } from "../der/value.ts";
import { encode } from "../der/writer.ts";

/** As OpenSSL writes and hashes it: the signed part as it came, and the rest encoded afresh. */
export function objectDer(root: Element): Uint8Array {
  const [body, algorithm, signature] = each(root), [type, parameters] = each(algorithm);
  const identifier = [type, parameters].flatMap((part) => part ? valueDer(readValue(part)) : []);
  return encode(
    SEQUENCE,
    concat([encoding(body), encode(SEQUENCE, concat(identifier)), valueDer(readValue(signature))]),
  );
}

/** A PEM block, without the last line break. */
export function pem(label: string, der: Uint8Array): string {
  let text = `-----BEGIN ${label}-----\n`;
  for (let at = 0; at < der.length; at += 48) {
    text += `${btoa(latin1(der.subarray(at, at + 48)))}\n`;
  }
  return `${text}-----END ${label}-----`;
}
