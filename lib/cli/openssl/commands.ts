/** How `openssl x509`, `req` and `crl` differ from each other. */

import type { Kind } from "../../x509/identify.ts";
import { FIELDS } from "../fields/outline.ts";

export interface Command {
  readonly kind: Kind;
  /** The PEM label that it writes. */
  readonly label: string;
  /** Its options that ask for fields, and the fields that each asks for. */
  readonly fields: ReadonlyMap<string, readonly string[]>;
}

function fields(names: string[], aliases: Record<string, string[]> = {}): Command["fields"] {
  return new Map([
    ...names.map((name): [string, string[]] => [name, [name]]),
    ...Object.entries(aliases),
  ]);
}

export const X509: Command = {
  kind: "certificate",
  label: "CERTIFICATE",
  fields: fields(Object.keys(FIELDS), { hash: ["subject_hash"], dates: ["startdate", "enddate"] }),
};

export const REQ: Command = {
  kind: "request",
  label: "CERTIFICATE REQUEST",
  // It prints them in this order, whatever the order of the options.
  fields: fields(["pubkey", "subject", "modulus"]),
};

export const CRL: Command = {
  kind: "CRL",
  label: "X509 CRL",
  fields: fields(["issuer", "fingerprint"], {
    hash: ["issuer_hash"],
    hash_old: ["issuer_hash_old"],
  }),
};

export const COMMANDS: ReadonlyMap<string, Command> = new Map([["x509", X509], ["req", REQ], [
  "crl",
  CRL,
]]);
