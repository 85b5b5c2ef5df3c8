/** `dnprint req`. */

import type { CertificateRequest } from "../../x509/request.ts";
import { signedDer } from "../../x509/signed.ts";
import { loadFields } from "../fields/field.ts";
import type { Options } from "../options/options.ts";
import { encoded, type Reply, standIn } from "./stand_in.ts";

/** It prints in this order, whatever the order of the options. */
const ORDER = ["pubkey", "subject", "modulus"];

async function reply(request: CertificateRequest, options: Options): Promise<Reply> {
  const fields = await loadFields(options.asked, ORDER);
  const toOut = fields.map((field) => field.answer(request, options));
  if (options.noout) return { toOut };
  return { toOut: [...toOut, encoded(signedDer(request.signed), "CERTIFICATE REQUEST", options)] };
}

export function run(options: Options): Promise<number> {
  return standIn({ kind: "request", reply }, options);
}
