// What OpenSSL and dnprint each print for a list of cases. `null` stands for a refusal.

import { printTextBytes } from "../../../lib/x509/mod.ts";
import { run } from "../../support/commands.ts";
import { pem, toLatin1 } from "../../support/der.ts";
import { orNull } from "../../support/fuzzing.ts";
import { askOpenssl35 } from "../../support/openssl35.ts";
import {
  casesOf,
  FAMILIES,
  onEveryPrimeCurve,
  withOidEverywhere,
  withoutErrorQueue,
} from "./cases.ts";

export const JUDGE = new URL("libcrypto_text.ts", import.meta.url);

export const VERSIONS = ["3.5", "3.6", "4.0"];

/** Those that 3.6 and 4.0 added, and MD5, which has no name in the restrictions of a PSS key. */
const TELLING_OIDS = ["3.17", "3.28", "3.29", "3.30", "13", "13.3"]
  .map((arcs) => `1.2.840.113549.1.9.16.${arcs}`).concat("1.2.840.113549.2.5");

/** By family, the cases whose texts are recorded. Later versions print most as 3.5 does. */
export function recordedCases(version) {
  const count = version === "3.5" ? 250 : 30;
  const plain = (der) => ({ der, command: "x509" });
  return {
    ...Object.fromEntries(FAMILIES.map((family) => [family, casesOf(family, count)])),
    "OIDs that the versions name differently": TELLING_OIDS.flatMap(withOidEverywhere).map(plain),
    "prime curves": onEveryPrimeCurve().map(plain),
  };
}

/** By the library of 3.5. */
export function textsOfOpenssl(cases) {
  return askOpenssl35(JUDGE, "text", cases.map(({ der, flags = {} }) => [der, flags]));
}

export function ourText({ der, options }, openssl) {
  return orNull(() => toLatin1(printTextBytes(der, { ...options, openssl })));
}

const LABELS = { x509: "TRUSTED CERTIFICATE", req: "CERTIFICATE REQUEST", crl: "X509 CRL" };

/** By the `openssl` at this path. */
export function textOfCommand(openssl, { der, command, options: { nameopt, certopt = [] } = {} }) {
  const args = [openssl, command, "-noout", "-text", ...nameopt ? ["-nameopt", nameopt] : []];
  const flag = { x509: "-certopt", req: "-reqopt" }[command];
  if (flag && certopt.length) args.push(flag, certopt.join());
  const { status, stdout } = run(args, { input: pem(der, LABELS[command]) });
  return status === 0 ? withoutErrorQueue(stdout) : null;
}
