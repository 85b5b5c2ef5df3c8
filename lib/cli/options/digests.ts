/** The digests that `-fingerprint` takes. */

import type { Digest } from "./options.ts";

/** What `node:crypto` calls each, and what OpenSSL 3 does. */
export const DIGESTS: Readonly<Record<string, string>> = {
  "md5": "MD5",
  "sha1": "SHA1",
  "sha256": "SHA2-256",
  "sha384": "SHA2-384",
  "sha512": "SHA2-512",
};

export const DEFAULT_DIGEST: Digest = { algorithm: "sha1", title: "SHA1", spelling: "SHA1" };

/** The digest that an option names, in any letter case. */
export function digestNamed(spelling: string): Digest | undefined {
  const algorithm = Object.keys(DIGESTS).find((name) => name === spelling.toLowerCase());
  return algorithm ? { algorithm, title: DIGESTS[algorithm], spelling } : undefined;
}
