/** Envoy's `x-forwarded-client-cert` header, part of which the client chooses. */

import { unreadable } from "./errors.ts";

const FIRST_KEY = /^["']?(?:(?:By|Hash|Cert|Chain|URI|DNS)=|Subject=\\?")/;
/** Envoy may append its keys to a value that the client sent. */
const LATER_KEY = /[;,:] ?(?:By|Hash|[Cc]ert|Chain)=/;

/** Refuses a text that starts as the whole header does. */
export function refuseEnvoyHeader(head: string): void {
  const lineEnd = head.search(/[\r\n]/);
  const firstLine = lineEnd < 0 ? head : head.slice(0, lineEnd);
  if (!FIRST_KEY.test(firstLine) && !LATER_KEY.test(firstLine)) return;
  const cause = "it is a whole x-forwarded-client-cert value, part of which the client chooses";
  throw unreadable("UNSUPPORTED_INPUT", `${cause}; pass its Cert value alone`);
}
