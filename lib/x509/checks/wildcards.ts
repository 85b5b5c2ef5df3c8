/** Whether a name in a certificate covers a host or a mailbox. */

import type { ByteString } from "../../bytes.ts";

/** Letters and digits, with hyphens inside. */
const LABEL = /^(?!-)[a-z\d-]+(?<!-)$/;
const STARRED_LABEL = /^(?<prefix>[a-z\d-]*)\*(?<suffix>[a-z\d-]*)$/;
/** What a star can stand for. */
const PART_OF_LABEL = /^([a-z\d-]*|\*)$/;
/** How an internationalised label starts (RFC 5890 2.3.2.5). */
const ACE_PREFIX = "xn--";

/** A name with a star, as what stands on each side of it. */
interface Wildcard {
  readonly prefix: string;
  readonly suffix: string;
}

function lowerCase(text: string): string {
  return text.replace(/[A-Z]/g, (capital) => capital.toLowerCase());
}

/** A star counts at either end of the first label, if two or more plain labels follow. */
function wildcardOf(name: string): Wildcard | undefined {
  const [first, ...rest] = name.split(".");
  if (rest.length < 2 || !rest.every((label) => LABEL.test(label))) return undefined;
  const around = STARRED_LABEL.exec(first)?.groups;
  if (!around) return undefined;
  const { prefix, suffix } = around;
  if (prefix && (suffix || !LABEL.test(prefix) || prefix.startsWith(ACE_PREFIX))) return undefined;
  if (suffix.endsWith("-")) return undefined;
  return { prefix, suffix: name.slice(prefix.length + 1) };
}

/** A star that is a whole label needs a character, and no other covers an internationalised one. */
function wildcardCovers({ prefix, suffix }: Wildcard, host: string): boolean {
  const length = host.length - prefix.length - suffix.length;
  if (length < 0 || !host.startsWith(prefix) || !host.endsWith(suffix)) return false;
  if (!PART_OF_LABEL.test(host.slice(prefix.length, prefix.length + length))) return false;
  const isWholeLabel = !prefix && suffix.startsWith(".");
  return isWholeLabel ? length > 0 : !host.startsWith(ACE_PREFIX);
}

/** A host that starts with a dot asks for any name below that domain. */
export function coversHost(presented: ByteString, wanted: ByteString): boolean {
  const name = lowerCase(presented);
  const host = lowerCase(wanted);
  if (name.includes("\0")) return false;
  if (host.startsWith(".") && host !== ".") return name.endsWith(host);
  const wildcard = wildcardOf(name);
  return wildcard ? wildcardCovers(wildcard, host) : name === host;
}

/** The case of the domain is free, if a local part stands before it. */
function foldMailbox(mailbox: string): string {
  const at = mailbox.lastIndexOf("@");
  return at > 0 ? mailbox.slice(0, at) + lowerCase(mailbox.slice(at)) : mailbox;
}

export function coversMailbox(presented: ByteString, wanted: ByteString): boolean {
  return foldMailbox(presented) === foldMailbox(wanted);
}
