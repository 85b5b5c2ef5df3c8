/** The options of `openssl` that dnprint leaves to it, and the command to run instead. */

import type { Mode } from "./common.ts";

const REASONS: readonly { reason: string; options: Partial<Record<Mode, string>> }[] = [
  {
    reason: "is for making a key, a request or a CRL, which dnprint leaves to openssl",
    options: {
      req: "new newkey keyout x509 x509v1 CA precert subj extensions reqexts",
      crl: "key gendelta badsig",
    },
  },
  {
    reason: "is for OpenSSL's own cryptography, and dnprint uses that of its runtime",
    options: { x509: "engine writerand", req: "engine keygen_engine writerand" },
  },
  {
    reason: "checks an issuer's signature, which dnprint never does",
    options: { crl: "verify CAfile CApath CAstore no-CAfile no-CApath no-CAstore" },
  },
];

/** A word as a POSIX shell needs it. A password stays out, since logs keep what is on stderr. */
function shellQuoted(word: string): string {
  const shown = word.replace(/(?<=^(?:--?\w+=)?pass:).*/s, "...");
  return /^[\w@%+=:,./-]+$/.test(shown) ? shown : `'${shown.replaceAll("'", `'\\''`)}'`;
}

/** What to say of an option if it is one of those. `args` is the whole command line. */
export function referral(name: string, mode: Mode, args: readonly string[]): string | undefined {
  const row = REASONS.find(({ options }) => options[mode]?.split(" ").includes(name));
  return row && `-${name} ${row.reason}; run: openssl ${args.map(shellQuoted).join(" ")}`;
}
