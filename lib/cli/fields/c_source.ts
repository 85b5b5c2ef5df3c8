/** `-C`. Without `-nameopt`, its comment has the names as OpenSSL 1.1.1 wrote them. */

import { printC } from "../../x509/c_source.ts";
import type { Certificate } from "../../x509/certificate.ts";
import {
  type Answer,
  CERTIFICATE,
  type Fields,
  guardedLines,
  type Settings,
  single,
} from "./field.ts";

function source(certificate: Certificate, settings: Settings): Answer {
  const text = printC(certificate, settings.nameopts.length ? settings.flags : undefined);
  return single(guardedLines(text.trimEnd(), settings));
}

export const FIELDS: Fields = { C: { of: CERTIFICATE, answer: source } };
