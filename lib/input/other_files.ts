/** Files that people take for certificates, and what to do with each. */

import type { DnError } from "../error.ts";
import { unreadable } from "./errors.ts";

const KEYSTORE = "a Java keystore; take out the certificates with `keytool -list -rfc`";

/** By their first bytes. */
const CONTAINERS: readonly { magic: number[]; what: string }[] = [
  { magic: [0xfe, 0xed, 0xfe, 0xed], what: KEYSTORE },
  { magic: [0xce, 0xce, 0xce, 0xce], what: KEYSTORE },
  { magic: [0x1f, 0x8b], what: "compressed with gzip; unpack it first" },
  { magic: [0x50, 0x4b, 3, 4], what: "a zip archive; unpack it first" },
];

export function refuseContainer(head: Uint8Array): void {
  const found = CONTAINERS.find(({ magic }) => magic.every((byte, i) => head[i] === byte));
  if (found) throw unreadable("UNSUPPORTED_INPUT", `it is ${found.what}`);
}

/** The error for what `openssl s_client` writes when it fails, if the text is that. */
export function failedConnection(text: string): DnError | undefined {
  if (!/^(?:no peer certificate available|connect:errno=)/m.test(text)) return undefined;
  const advice = "check the host, the port, -servername and -starttls";
  return unreadable("NO_CERTIFICATE", `it is from an s_client that got no certificate; ${advice}`);
}
