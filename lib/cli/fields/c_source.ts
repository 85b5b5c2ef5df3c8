/** `-C`. Without `-nameopt`, its comment has the names as OpenSSL 1.1.1 wrote them. */

import type { Certificate } from "../../x509/load/certificate.ts";
import { printC } from "../../x509/text/c_source.ts";
import {
  type Answer,
  CERTIFICATE,
  type FieldTable,
  guardedLines,
  type Settings,
  single,
} from "./field.ts";

function source(certificate: Certificate, settings: Settings): Answer {
  const text = printC(certificate, settings.nameopts.length ? settings.flags : undefined);
  return single(guardedLines(text.trimEnd(), settings));
}

export const FIELDS: FieldTable = { C: { of: CERTIFICATE, answer: source } };
