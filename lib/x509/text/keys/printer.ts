/** What the printers of keys have in common. */

import { int64Of, unsigned } from "../../../asn1/integers.ts";
import { integer } from "../../../asn1/primitives.ts";
import { decode, malformed, type Type, typed } from "../../../asn1/types.ts";
import { INTEGER } from "../../../der/ids.ts";
import { contents, type Element, readRoot } from "../../../der/reader.ts";
import { INPUT } from "../../../input/errors.ts";
import type { PublicKeyInfo } from "../../keys/algorithms.ts";
import { hexLines, KEY } from "../hex.ts";
import type { Page } from "../page.ts";
import { unprintable } from "../strings.ts";

export const KEY_INDENT = 16;

/** Writes whole lines, or throws if OpenSSL would not load the key. */
export type KeyPrinter = (page: Page, key: PublicKeyInfo) => void;

/** Printers by dotted OID. */
export type KeyFamily = Readonly<Record<string, KeyPrinter>>;

/** An INTEGER that OpenSSL reads as a size: it sees no sign, and minds no padding. */
export const natural = typed(INTEGER, (element: Element) => {
  if (element.id !== INTEGER) throw malformed(element, "is constructed");
  return unsigned(contents(element));
});

/** An INTEGER that OpenSSL reads into an int. It takes an empty one for 0. */
export const int32 = typed(INTEGER, (element: Element) => {
  if (element.id === INTEGER && element.start === element.end) return 0;
  const value = Number(int64Of(integer.read(element)));
  expectLoadable(value === (value | 0));
  return value;
});

export function writeBytes(page: Page, label: string, bytes: Uint8Array): void {
  page.line(KEY_INDENT, label);
  page.layout(hexLines(bytes, KEY, KEY_INDENT + 4));
}

/** The value that the bits of a key or signature start with. */
export function decodeBits<T>(type: Type<T>, bits: Uint8Array): T {
  return decode(type, readRoot(bits, INPUT));
}

export function expectLoadable(condition: unknown): asserts condition {
  if (!condition) throw unprintable("the public key is malformed");
}
