/** Notices a text that `parseName` reads as RFC 2253, though its spacing is another format's. */

import { OPENSSL_LIST } from "./errors.ts";
import { masked, OPENSSL_SPACINGS } from "./tools.ts";
import { unwrap } from "./wrapping.ts";

export interface Doubt {
  /** How the text was read. */
  readonly read: string;
  /** What to give if that was not meant. */
  readonly formats: string[];
}

/** The doubt about a text that is parsed with no format, if there is any. */
export function doubtAbout(text: string): Doubt | undefined {
  const unwrapped = unwrap(text);
  const name = masked(unwrapped).replace(/"[^"]*"/g, "x");
  if (unwrapped.prefix || name.startsWith("/")) return undefined;
  const list = OPENSSL_SPACINGS.find(({ sign }) => sign.test(name))?.list;
  if (/\/[A-Za-z]\w*=/.test(name)) {
    return {
      read: "RFC 2253, where the last RDN comes first and a slash is text",
      formats: ["compat"],
    };
  }
  // With one RDN, there is no order to get wrong.
  if (!/[,;]/.test(name) || !list && !name.includes(", ")) return undefined;
  return { read: "RFC 2253, where the last RDN comes first", formats: [list ?? OPENSSL_LIST] };
}
