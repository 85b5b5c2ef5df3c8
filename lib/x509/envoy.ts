/** The client's certificate in Envoy's `x-forwarded-client-cert` header. */

import { wrongArgument } from "../arguments.ts";
import type { OwnBytes } from "../bytes.ts";
import { unreadable } from "../input/errors.ts";
import { envoyCertValue } from "../input/proxy_headers.ts";
import { certificates } from "./load/extract.ts";

/**
 * The DER of the certificate in an `x-forwarded-client-cert` header, in a new array. Envoy needs
 * `forward_client_cert_details: SANITIZE_SET`, and `cert: true` under
 * `set_current_client_cert_details`. Nothing is verified.
 *
 * The client chooses the header's `Subject`, `URI` and `DNS`, so only a `Cert` before them is
 * taken. A header with several elements or a second `Cert` is refused.
 *
 * @example
 * ```ts
 * import { envoyCertificate, issuer, printEx } from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const cert = encodeURIComponent(await Deno.readTextFile("docs/example.pem"));
 * const header = `By=spiffe://harbour/gateway;Hash=5d41;Cert="${cert}";URI=spiffe://harbour/svc`;
 * assertEquals(printEx(issuer(envoyCertificate(header))), "CN=Harbour CA,C=NZ");
 * ```
 *
 * @param header The value of the header, as it came.
 */
export function envoyCertificate(header: string): OwnBytes {
  if (typeof header !== "string") throw wrongArgument("header", "a string", header);
  const [certificate, second] = certificates(envoyCertValue(header));
  if (second) throw unreadable("UNSUPPORTED_INPUT", "the header's Cert holds several certificates");
  return certificate;
}
