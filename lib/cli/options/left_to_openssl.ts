/** The options of `openssl` that dnprint leaves to it, and the command to run instead. */

import type { Mode } from "./common.ts";

const SIGNING = "not_before not_after days set_serial subj copy_extensions extensions " +
  "new key keyform sigopt vfyopt CA CAkey";

const REASONS: readonly { reason: string; options: Partial<Record<Mode, string>> }[] = [
  {
    reason: "is for signing, and dnprint holds no keys",
    options: {
      x509: `${SIGNING} req x509toreq signkey set_issuer set_subject force_pubkey preserve_dates ` +
        "clrext extfile badsig CAform CAkeyform CAserial CAcreateserial",
      req: `${SIGNING} newkey pkeyopt keyout passout cipher x509 x509v1 reqexts addext precert ` +
        "section multivalue-rdn",
      crl: "key keyform gendelta badsig",
    },
  },
  {
    reason: "checks an issuer's signature, which dnprint never does",
    options: { crl: "verify CAfile CApath CAstore no-CAfile no-CApath no-CAstore" },
  },
];

/** A word as a POSIX shell needs it. A password stays out, since logs keep what is on stderr. */
function forShell(word: string): string {
  const shown = word.replace(/(?<=^(?:--?\w+=)?pass:).*/s, "...");
  return /^[\w@%+=:,./-]+$/.test(shown) ? shown : `'${shown.replaceAll("'", `'\\''`)}'`;
}

/** What to say of an option if it is one of those. `args` is the whole command line. */
export function referral(name: string, mode: Mode, args: readonly string[]): string | undefined {
  const row = REASONS.find(({ options }) => options[mode]?.split(" ").includes(name));
  return row && `-${name} ${row.reason}; run: openssl ${args.map(forShell).join(" ")}`;
}
