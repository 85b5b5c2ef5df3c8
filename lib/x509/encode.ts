/** Writes PEM (RFC 7468). */

import { latin1 } from "../bytes.ts";

/** These make a line of 64 characters. */
const BYTES_IN_LINE = 48;
const BYTES_IN_PIECE = 1024 * BYTES_IN_LINE;

/** Writes a PEM block in pieces of whole lines, since a CRL can be large. */
export function writePem(label: string, der: Uint8Array, write: (text: string) => void): void {
  write(`-----BEGIN ${label}-----\n`);
  for (let at = 0; at < der.length; at += BYTES_IN_PIECE) {
    const base64 = btoa(latin1(der.subarray(at, at + BYTES_IN_PIECE)));
    write(base64.replace(/.{1,64}/g, "$&\n"));
  }
  write(`-----END ${label}-----\n`);
}
