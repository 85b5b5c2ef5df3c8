/** `dnprint crl`. */

import type { Crl } from "../../x509/crl.ts";
import { signedDer } from "../../x509/signed.ts";
import { type Answer, loadFields, type NamedField, single } from "../fields/field.ts";
import type { Options } from "../options/options.ts";
import { encoded, type Reply, standIn } from "./stand_in.ts";

/** A hash gets a label when it is not all that is asked for. */
const HASH_LABELS: Readonly<Record<string, string>> = {
  issuer_hash: "issuer name hash=",
  issuer_hash_old: "issuer name old hash=",
};

function answerOf(field: NamedField, crl: Crl, options: Options): Answer {
  const answer = field.answer(crl, options);
  const label = HASH_LABELS[field.name];
  return label && options.asked.length > 1 ? single(answer.value as string, label) : answer;
}

async function reply(crl: Crl, options: Options): Promise<Reply> {
  const fields = await loadFields(options.asked, []);
  return {
    toStdout: fields.map((field) => answerOf(field, crl, options)),
    toOut: options.noout ? [] : [encoded(signedDer(crl.signed), "X509 CRL", options)],
  };
}

export function run(options: Options): Promise<number> {
  return standIn({ kind: "CRL", reply }, options);
}
