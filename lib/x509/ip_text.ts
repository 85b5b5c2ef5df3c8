/** IP addresses as text. */

export const IPV4_BYTES = 4;
export const IPV6_BYTES = 16;

/** Each two bytes in lower-case hex, with no zeros in front. */
export function groupsOf(address: Uint8Array): string[] {
  const groupAt = (i: number) => (address[2 * i] << 8 | address[2 * i + 1]).toString(16);
  return Array.from({ length: address.length / 2 }, (_, i) => groupAt(i));
}

/** RFC 5952 4.2: `::` stands for the first of the longest runs of two or more zeros. */
function shortened(groups: string[]): string {
  for (let count = groups.length; count >= 2; count--) {
    for (let at = 0; at + count <= groups.length; at++) {
      if (groups.slice(at, at + count).some((group) => group !== "0")) continue;
      return `${groups.slice(0, at).join(":")}::${groups.slice(at + count).join(":")}`;
    }
  }
  return groups.join(":");
}

const IPV4_MAPPED = "0:0:0:0:0:ffff:";

/** An address as RFC 5952 writes it, or `undefined` if it has the length of none. */
export function ipText(address: Uint8Array): string | undefined {
  if (address.length === IPV4_BYTES) return address.join(".");
  if (address.length !== IPV6_BYTES) return undefined;
  const groups = groupsOf(address);
  const isMapped = groups.join(":").startsWith(IPV4_MAPPED);
  return isMapped ? `::ffff:${ipText(address.subarray(-IPV4_BYTES))}` : shortened(groups);
}
