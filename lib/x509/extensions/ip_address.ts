/** From the text of an IP address to its bytes. */

import { fromHex } from "../../bytes.ts";
import { IPV4_BYTES } from "../ip_text.ts";

const IPV6_GROUPS = 8;
/** With a zero in front, some programs would read it as octal. */
const DECIMAL = /^(0|[1-9]\d*)$/;
const GROUP = /^[\da-f]{1,4}$/i;
const IPV4_AT_END = /^(?<groups>.*:)(?<ipv4>[^:]*\.[^:]*)$/;

function parseIpv4(text: string): Uint8Array | undefined {
  const parts = text.split(".");
  const isByte = (part: string) => DECIMAL.test(part) && Number(part) <= 0xff;
  return parts.length === IPV4_BYTES && parts.every(isByte)
    ? Uint8Array.from(parts, Number)
    : undefined;
}

/** The groups, with zeros in the place of a `::`, which must stand for at least one. */
function groupsOf(text: string): string[] {
  const [head, tail, ...more] = text.split("::").map((half) => half ? half.split(":") : []);
  if (!tail) return head;
  const missing = IPV6_GROUPS - head.length - tail.length;
  if (more.length || missing < 1) return [];
  return [...head, ...Array(missing).fill("0"), ...tail];
}

/** RFC 4291 2.2, in its forms without an IPv4 address. */
function parseIpv6(text: string): Uint8Array | undefined {
  const groups = groupsOf(text);
  if (groups.length !== IPV6_GROUPS || !groups.every((group) => GROUP.test(group))) {
    return undefined;
  }
  return fromHex(groups.map((group) => group.padStart(4, "0")).join(""));
}

/** The 4 or 16 bytes of an address, or `undefined` if the text is none. */
export function parseIpAddress(text: string): Uint8Array | undefined {
  const mixed = IPV4_AT_END.exec(text)?.groups;
  if (!mixed) return parseIpv4(text) ?? parseIpv6(text);
  const ipv4 = parseIpv4(mixed.ipv4);
  const address = parseIpv6(`${mixed.groups}0:0`);
  if (!ipv4 || !address) return undefined;
  address.set(ipv4, address.length - IPV4_BYTES);
  return address;
}
