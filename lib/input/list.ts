/** Text with no PEM marker: base64 or hex, or a list of it between commas, as proxies send. */

import { decodeBase64 } from "./base64.ts";
import { decodeHex } from "./hex.ts";

/** Quotes, and the colons of RFC 9440. An item may have one of each. */
const WRAPPING = "\"':";
const MOST_WRAPPINGS = 2;

/** Where the item that starts at `at` ends. */
export function itemEnd(text: string, at: number): number {
  const comma = text.indexOf(",", at);
  return comma < 0 ? text.length : comma;
}

/** The bytes of an item that starts at the character `at` of the input. */
export function decodeItem(item: string, at: number): Uint8Array {
  let start = item.length - item.trimStart().length;
  let end = item.trimEnd().length;
  for (let count = 0; count < MOST_WRAPPINGS; count++) {
    if (start < end && WRAPPING.includes(item[start])) start++;
    if (start < end && WRAPPING.includes(item[end - 1])) end--;
  }
  const bare = item.slice(start, end);
  return decodeHex(bare.trimStart()) ??
    decodeBase64(bare, at + start, "it holds no certificate in PEM, and");
}
