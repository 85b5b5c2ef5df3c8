/** Writes PEM (RFC 7468). */

import { latin1 } from "../bytes.ts";

/** These make a line of 64 characters. */
const BYTES_IN_LINE = 48;

/** A PEM block, without the last line break. */
export function pem(label: string, der: Uint8Array): string {
  let text = `-----BEGIN ${label}-----\n`;
  for (let at = 0; at < der.length; at += BYTES_IN_LINE) {
    text += `${btoa(latin1(der.subarray(at, at + BYTES_IN_LINE)))}\n`;
  }
  return `${text}-----END ${label}-----`;
}
