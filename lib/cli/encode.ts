/** Writes an object back out. */

import { concat, latin1 } from "../bytes.ts";
import { SEQUENCE } from "../der/ids.ts";
import { children, encoding } from "../der/reader.ts";
import { readValue, valueDer } from "../der/value.ts";
import { encode } from "../der/writer.ts";
import type { Found } from "../input/structure.ts";

/** As OpenSSL writes and hashes it: the signed part as it came, and the rest encoded afresh. */
export function objectDer({ root }: Found): Uint8Array {
  const [body, algorithm, signature] = children(root, 3);
  const identifier = children(algorithm, 2).map((part) => valueDer(readValue(part)));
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
