/** `dnprint crl`. */

import type { Crl } from "../../x509/crl.ts";
import { signedDer } from "../../x509/signed.ts";
import {
  type Answer,
  loadFields,
  type NamedField,
  type Settings,
  single,
} from "../fields/field.ts";
import type { Options } from "../options/options.ts";
import { encoded, type Reply, settingsFor, standIn } from "./stand_in.ts";

/** A hash gets a label when it is not all that is asked for. */
const HASH_LABELS: Readonly<Record<string, string>> = {
  issuer_hash: "issuer name hash=",
  issuer_hash_old: "issuer name old hash=",
};

function answerOf(field: NamedField, crl: Crl, settings: Settings): Answer {
  const answer = field.answer(crl, settings);
  const label = HASH_LABELS[field.name];
  return label && settings.asked.length > 1 ? single(answer.value() as string, label) : answer;
}

async function reply(crl: Crl, settings: Settings): Promise<Reply> {
  const fields = await loadFields(settings.asked, []);
  return {
    toStdout: fields.map((field) => answerOf(field, crl, settingsFor("-", settings))),
    toOut: settings.noout ? [] : [encoded(signedDer(crl.signed), "X509 CRL", settings)],
  };
}

export function run(options: Options): Promise<number> {
  return standIn({ kind: "CRL", reply }, options);
}
