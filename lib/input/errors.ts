import type { Source } from "../der/reader.ts";
import { DnError, type DnErrorCode } from "../error.ts";
import { MAX_INPUT } from "../limits.ts";

export const INPUT: Source = { what: "input", limit: MAX_INPUT };

/** An error about an input. The cause never repeats any of it, since it may hold a key. */
export function unreadable(code: DnErrorCode, cause: string, offset?: number): DnError {
  return new DnError(code, `Cannot read input: ${cause}`, offset);
}

export const KEY_ALONE = "it holds a key or other data, but no certificate, request or CRL";
export const PKCS12 = "it is PKCS#12; take out the certificates with `openssl pkcs12 -nokeys`";
