/** What the label of a PEM block promises. */

import { decodeBase64 } from "./base64.ts";
import { PKCS12, unreadable } from "./errors.ts";
import type { Block } from "./pem_scanner.ts";

export type Promised = "certificate" | "request" | "CRL";

const LABELS: ReadonlyMap<string, Promised> = /* @__PURE__ */ new Map([
  ["CERTIFICATE", "certificate"],
  ["X509 CERTIFICATE", "certificate"],
  ["TRUSTED CERTIFICATE", "certificate"],
  ["PKCS7", "certificate"],
  ["PKCS #7 SIGNED DATA", "certificate"],
  ["CMS", "certificate"],
  ["CERTIFICATE REQUEST", "request"],
  ["NEW CERTIFICATE REQUEST", "request"],
  ["X509 CRL", "CRL"],
]);

/** Labels that sound like those, and hold something else. */
const LOOKALIKES = ["ATTRIBUTE CERTIFICATE", "CERTIFICATE PAIR"];

/** Whether a text is a label that promises something, or what is left of one. */
export function startsLabel(text: string): boolean {
  return [...LABELS.keys()].some((label) => label.startsWith(text));
}

/** The DER of a block and what it should be, or `undefined` for a key or the like. */
export function openBlock(
  { label, body, at }: Block,
): { der: Uint8Array; holds: Promised } | undefined {
  const holds = LABELS.get(label);
  if (!holds) {
    if (label === "PKCS12") throw unreadable("UNSUPPORTED_INPUT", PKCS12, at);
    const isMisspelt = /CERT|CRL/i.test(label) && !LOOKALIKES.includes(label);
    if (isMisspelt) throw unreadable("INVALID_PEM", "the PEM label is unknown", at);
    return undefined;
  }
  const der = decodeBase64(body, at, "the PEM block");
  if (!der.length) throw unreadable("INVALID_PEM", "the PEM block is empty", at);
  return { der, holds };
}
