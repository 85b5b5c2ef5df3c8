// Generated and damaged certificates, requests and CRLs, printed as each version of OpenSSL.

import { altNames, printText, printTextBytes } from "../../../lib/x509/mod.ts";
import { toHex, toLatin1 } from "../../support/der.ts";
import { assertSame, orNull } from "../../support/fuzzing.ts";
import { version } from "../../support/libcrypto_oids.ts";
import { DER_PIECES } from "../../support/random.ts";
import { casesOf, FAMILIES } from "./cases.ts";
import { VERSIONS } from "./judge.ts";
import { text } from "./libcrypto_text.ts";

const withoutHighBytes = (text) => text?.replace(/[^\0-\x7f]/g, "");

export const FUZZERS = {
  /** libcrypto judges the text only if it is that of 3.5. */
  texts(random) {
    const [{ der, options, flags }] = casesOf(random.pick(FAMILIES), 1, random.int(2 ** 30));
    const what = () => `${toHex(der)} with ${JSON.stringify(options)}`;
    const printed = orNull(() => toLatin1(printTextBytes(der, options)));
    if (version().startsWith("OpenSSL 3.5.")) assertSame(printed, text(der, flags), what);
    const string = orNull(() => printText(der, options));
    assertSame(withoutHighBytes(string), withoutHighBytes(printed), what);

    const damaged = random.mutate(der, DER_PIECES);
    orNull(() => printText(damaged, { ...options, openssl: random.pick(VERSIONS) }));
    for (const input of [der, damaged]) orNull(() => altNames(input));
    return printed !== null;
  },
};
