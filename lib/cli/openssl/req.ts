/** `dnprint req`. */

import type { CertificateRequest } from "../../x509/request.ts";
import { signedDer } from "../../x509/signed.ts";
import { loadFields, type Settings } from "../fields/field.ts";
import type { Options } from "../options/options.ts";
import { encoded, type Reply, standIn } from "./stand_in.ts";

/** It prints in this order, whatever the order of the options. */
const ORDER = ["pubkey", "subject", "modulus"];

async function reply(request: CertificateRequest, settings: Settings): Promise<Reply> {
  const fields = await loadFields(settings.asked, ORDER);
  const toOut = fields.map((field) => field.answer(request, settings));
  if (settings.noout) return { toOut };
  return { toOut: [...toOut, encoded(signedDer(request.signed), "CERTIFICATE REQUEST", settings)] };
}

export function run(options: Options): Promise<number> {
  return standIn({ kind: "request", reply }, options);
}
