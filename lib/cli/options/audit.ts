/** The options that check certificates, and those that find them. */

import { quote } from "../../error.ts";
import { type CommonOptions, UsageError } from "./common.ts";
import {
  CERTIFICATES,
  type Conflict,
  field,
  LISTING,
  type Option,
  REQ,
  WITH_SUBJECT,
} from "./option.ts";

export type Identity = "host" | "email" | "ip";

export interface AuditOptions extends CommonOptions {
  /** What `-checkhost`, `-checkemail` and `-checkip` ask about. */
  readonly identities: Partial<Record<Identity, string>>;
  checkend?: number;
  verify?: boolean;
  /** Where the password is, for `passwordsFrom`. It may be the password, so it is never shown. */
  passin?: string;
}

/** A number as C reads it, where a leading 0 means octal. */
const C_NUMBER = /^(?<sign>[+-]?)(?<digits>0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i;

function readSeconds(value: string): number {
  const number = C_NUMBER.exec(value)?.groups;
  if (!number) throw new UsageError(`-checkend needs a number of seconds, not ${quote(value)}`);
  const magnitude = Number(number.digits.replace(/^0(?=\d)/, "0o"));
  return number.sign === "-" ? -magnitude : magnitude;
}

const PASSWORD_SOURCE = /^(?:pass:|env:|file:|fd:\d+$|stdin$)/;

function readPasswordSource(value: string): string {
  if (PASSWORD_SOURCE.test(value)) return value;
  throw new UsageError("-passin needs pass:PASSWORD, env:VARIABLE, file:PATH, fd:NUMBER or stdin");
}

function identityCheck(kind: Identity, value: string): Option<AuditOptions> {
  return {
    ...field(`check${kind}`, "checks", CERTIFICATES),
    value,
    help: `the certificate is for this ${value.toLowerCase()}`,
    set: (options, text) => options.identities[kind] = text,
  };
}

export const CHECKS: Option<AuditOptions>[] = [
  {
    ...field("checkend", "basics", CERTIFICATES),
    value: "SECONDS",
    help: "the certificate does not expire by then",
    set: (options, seconds) => options.checkend = readSeconds(seconds),
  },
  identityCheck("host", "HOST"),
  identityCheck("email", "MAILBOX"),
  identityCheck("ip", "ADDRESS"),
  {
    name: "verify",
    modes: REQ,
    help: "req: the request's own signature is right",
    set: (options) => options.verify = true,
  },
];

export const SEARCHING: Option<AuditOptions>[] = [
  {
    name: "scan",
    modes: LISTING,
    help: "search the files and directories for certificates, whatever document holds them",
    set: (options) => options.scan = true,
  },
  {
    name: "passin",
    modes: WITH_SUBJECT,
    value: "SOURCE",
    help: "the password of a key or a store: pass:PASSWORD, env:VARIABLE, file:PATH, fd:NUMBER " +
      "or stdin",
    set: (options, source) => options.passin = readPasswordSource(source),
  },
];

export const AUDIT_CONFLICTS: readonly Conflict<AuditOptions>[] = [
  {
    message: "--scan searches files of every form, so it takes no -inform",
    holds: ({ scan, inform }) => scan && inform,
  },
];
