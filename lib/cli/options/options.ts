/** What a command line asks for. */

import type { Dialect } from "../../dialects/mod.ts";
import type { TrustEdits } from "../../x509/load/trust_edit.ts";
import type { DateForm } from "../../x509/load/validity.ts";

/** Plain `dnprint`, or the `openssl` command that it stands in for. */
export type Mode = "listing" | "x509" | "req" | "crl";
export type Form = "DER" | "PEM";
export type Identity = "host" | "email" | "ip";

/** The fields of a family share a file in lib/cli/fields, and are loaded together. */
export type Family =
  | "names"
  | "dialects"
  | "match"
  | "attributes"
  | "outline"
  | "addresses"
  | "hashes"
  | "text"
  | "checks"
  | "source";

export interface Asked {
  readonly name: string;
  readonly family: Family;
}

export interface Digest {
  /** What `node:crypto` calls it. */
  readonly algorithm: string;
  /** What `openssl crl` calls it. */
  readonly title: string;
  /** As the user typed it, which is what `openssl x509` calls it. */
  readonly spelling: string;
}

export interface Options {
  readonly mode: Mode;
  /** The fields, in the order of the options, repeats included. */
  readonly asked: Asked[];
  readonly files: string[];
  readonly names: string[];
  readonly nameFiles: string[];
  /** The attributes that `--get` asks for. */
  readonly labels: string[];
  /** What `-checkhost`, `-checkemail` and `-checkip` ask about. */
  readonly identities: Partial<Record<Identity, string>>;
  readonly nameopts: string[];
  readonly certopts: string[];
  /** What the `nameopts` come to. */
  flags: number;
  digest: Digest;
  /** `-` for stdout. */
  out: string;
  certopt?: number;
  ext?: string;
  dateopt?: DateForm;
  checkend?: number;
  /** Parses a name in the format or dialect of `--from`. */
  from?: (text: string) => Uint8Array;
  as?: Dialect | "all";
  /** Never empty. */
  match?: string;
  inform?: Form;
  outform?: Form;
  noout?: boolean;
  newhdr?: boolean;
  verify?: boolean;
  trustout?: boolean;
  trustEdits?: TrustEdits;
  scan?: boolean;
  json?: boolean;
  help?: boolean;
  version?: boolean;
}

export class UsageError extends Error {}

export function isAsked({ asked }: Options, field: string): boolean {
  return asked.some(({ name }) => name === field);
}
