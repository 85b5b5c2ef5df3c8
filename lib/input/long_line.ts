/** Saves reading a huge first line to its end, when its start shows that it leads nowhere. */

import { MAX_FIRST_LINE } from "../limits.ts";
import { decodeClean } from "./base64.ts";
import { isDer } from "./der_scanner.ts";
import { decodeText } from "./encoding.ts";
import { unreadable } from "./errors.ts";
import { CHUNK_SIZE, type Stream } from "./stream.ts";

/** A line break, or a dash that may start a marker. */
const HOPE = /[\r\n-]/;

/** Whether a line starts as DER does in hex or base64, or as a PEM file does in base64. */
function mayBeEncoded(line: string): boolean {
  const start = line.slice(0, CHUNK_SIZE).split(",", 1)[0].replace(/[^A-Za-z\d+/]/g, "");
  const bytes = decodeClean(start.slice(0, start.length - start.length % 4))!;
  const isHex = /^(?:0x)?30/i.test(start);
  return isHex || isDer(bytes) || decodeText({ head: bytes }).head.includes("BEGIN");
}

/** The same text, with as much in its head as it took to judge. */
export function refuseLongLine({ head, more }: Stream<string>): Stream<string> {
  for (let chunk: string | undefined = head; more && !HOPE.test(chunk); head += chunk) {
    if (head.length > MAX_FIRST_LINE) {
      if (mayBeEncoded(head)) break;
      throw unreadable(
        "NO_CERTIFICATE",
        "it starts with over 1 MiB on one line, and no certificate",
      );
    }
    chunk = more();
    if (chunk === undefined) break;
  }
  return { head, more };
}
