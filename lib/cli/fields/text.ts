/** `-text`, `-ext` and `-crlnumber`. */

import type { Certificate } from "../../x509/load/certificate.ts";
import type { Crl } from "../../x509/load/crl.ts";
import type { SignedObject } from "../../x509/load/load.ts";
import { crlNumberText, extensionsText, piecesOf } from "../../x509/text/object.ts";
import type { TextSettings } from "../../x509/text/page.ts";
import { escapeControls } from "../io/terminal.ts";
import {
  type Answer,
  CERTIFICATE,
  CRL,
  type FieldTable,
  type Settings,
  single,
  streamed,
} from "./field.ts";

function textSettings({ flags, certopt, ext, isGuarded }: Settings): TextSettings {
  return { nameFlags: flags, certopt, ext, guard: isGuarded ? escapeControls : undefined };
}

function text(object: SignedObject, settings: Settings): Answer {
  const pieces = piecesOf(object, textSettings(settings));
  return streamed((write) => {
    for (const piece of pieces) write(piece);
  });
}

function extensions(certificate: Certificate, settings: Settings): Answer {
  const chosen = extensionsText(certificate, settings.ext!, textSettings(settings));
  const answer = streamed((write) => write(chosen));
  return chosen ? answer : { ...answer, note: "No extensions in certificate" };
}

export const FIELDS: FieldTable = {
  text: { of: ["certificate", "request", "CRL"], answer: text },
  ext: { of: CERTIFICATE, answer: extensions },
  crlnumber: { of: CRL, answer: (crl: Crl) => single(crlNumberText(crl), "crlNumber=") },
};
