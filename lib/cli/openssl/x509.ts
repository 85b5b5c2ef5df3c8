/** `dnprint x509`. */

import type { Certificate } from "../../x509/certificate.ts";
import { signedDer } from "../../x509/signed.ts";
import { CHECKS, loadFields, type Settings } from "../fields/field.ts";
import { isAsked, type Options } from "../options/options.ts";
import { encoded, type Reply, standIn } from "./stand_in.ts";

async function reply(certificate: Certificate, settings: Settings): Promise<Reply> {
  const fields = await loadFields(settings.asked, CHECKS);
  const toOut = fields.map((field) => field.answer(certificate, settings));
  if (settings.noout || isAsked(settings, "checkend")) return { toOut };
  return { toOut: [...toOut, encoded(signedDer(certificate.signed), "CERTIFICATE", settings)] };
}

export function run(options: Options): Promise<number> {
  return standIn({ kind: "certificate", reply }, options);
}
