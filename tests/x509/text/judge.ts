// What OpenSSL 3.5 and dnprint each print for a list of cases. `null` stands for a refusal.

import { createHash } from "node:crypto";
import { printTextBytes } from "../../../lib/x509/mod.ts";
import { DnError } from "../../../mod.ts";
import { toLatin1 } from "../../support/der.ts";
import { askOpenssl35 } from "../../support/openssl35.ts";
import { casesOf } from "./cases.ts";

export { FAMILIES } from "./cases.ts";

export const JUDGE = new URL("libcrypto_text.ts", import.meta.url);

/** The cases whose texts are recorded. They are enough to reach every branch. */
export const recordedCases = (family) => casesOf(family, 250);

export function textsOfOpenssl(cases) {
  return askOpenssl35(JUDGE, "text", cases.map(({ der, flags = {} }) => [der, flags]));
}

export function ourText({ der, options }) {
  try {
    return toLatin1(printTextBytes(der, options));
  } catch (error) {
    if (error instanceof DnError) return null;
    throw error;
  }
}

export const digestOf = (texts) =>
  createHash("sha256").update(JSON.stringify(texts)).digest("hex").slice(0, 16);
