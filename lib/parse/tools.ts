/** Tells from a tool's prefix and its spacing which format a name was printed in. */

import * as F from "../format/flags.ts";
import { COMMAND_DEFAULT, nameopt } from "../format/nameopt.ts";
import { CAUSES, malformed, OPENSSL_LIST } from "./errors.ts";
import type { Unwrapped } from "./wrapping.ts";

/** A format, and what shows it in a name whose escapes are masked. */
interface Spacing {
  readonly sign: RegExp;
  readonly list: string;
}

/** The formats that only OpenSSL writes. The first that fits counts. */
const OPENSSL_SPACINGS: readonly Spacing[] = [
  { sign: /^[^=]* {2}= |\n[^=\n]* = /, list: "multiline" },
  { sign: /^[^=]* = /, list: "oneline" },
];

const SEMICOLONS = `${OPENSSL_LIST},sep_semi_plus_space`;

/** Those that `subject=` may have. Where commas part attributes too, a semicolon is text. */
const COMMAND_SPACINGS: readonly Spacing[] = [
  ...OPENSSL_SPACINGS,
  { sign: /^(?!.*, [\w.-]+=).*; [\w.]+=/, list: SEMICOLONS },
];

/** Those that `Subject:` may have: from `-text` before 1.1.0, from curl, and from Windows. */
const HEADING_SPACINGS: readonly Spacing[] = [
  ...OPENSSL_SPACINGS,
  { sign: /\/emailAddress=/, list: "compat" },
  { sign: /; [\w.]+=/, list: SEMICOLONS },
  { sign: /^[^=]*="[^"]*"$/, list: "RFC2253" },
];

/** What RFC 2253 would have escaped or left out: anywhere, and around the first `=`. */
const UNESCAPED = /["<>;\\]|[,+](?![\w.-]+=)/;
const LOOSE_START = /^[^=]*(?: =|= |=#(?![\dA-F]+(?:[,+]|$)))/i;
const SPACED_COMMA = /, [\w.-]+=/;

/** The name with a letter for each escape, so that no escaped sign looks like syntax. */
export function masked({ text, start }: Unwrapped): string {
  return text.slice(start).trim().replace(/\\(?:[ "#+,;<=>\\]|[\da-f]{2})/gi, "x");
}

/** Whether a prefix is that of keytool, Kafka or SAP, which have only the order of RFC 2253. */
export function isLastRdnFirst(prefix: string | undefined): boolean {
  return prefix === "owner:" || prefix === "user:" || prefix === "p:";
}

function listAfterPrefix(name: string, { prefix, start }: Unwrapped): string {
  const isRfc2253 = !UNESCAPED.test(name) && !LOOSE_START.test(name);
  if (isRfc2253 || isLastRdnFirst(prefix)) return "RFC2253";
  const isHeading = prefix === "subject:" || prefix === "issuer:";
  const spacing = (isHeading ? HEADING_SPACINGS : COMMAND_SPACINGS).find(({ sign }) =>
    sign.test(name)
  );
  if (spacing) return spacing.list;
  if (isHeading && SPACED_COMMA.test(name)) throw malformed(CAUSES.order, start, "UNKNOWN_LABEL");
  // From 3.2 until 2025, the default escaped nothing at all.
  return name.includes("\\") ? "utf8" : COMMAND_DEFAULT;
}

/** The flags for a text that comes with no format. */
export function flagsOfText(unwrapped: Unwrapped): number {
  if (!unwrapped.prefix) return F.XN_FLAG_RFC2253;
  return nameopt(listAfterPrefix(masked(unwrapped), unwrapped));
}
