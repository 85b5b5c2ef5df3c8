// Times one printer on a bundle: text_calls.mjs dnprint|libcrypto FILE. Prints JSON with the
// microseconds from DER to text for one certificate, by kind of key.

import { readFileSync } from "node:fs";
import process from "node:process";
import { printText } from "../../lib/x509/mod.ts";
import { unpem } from "../../tests/support/der.ts";

const ROUNDS = 30;

/** The text stays in C's memory, and is thrown away there. */
async function throughLibcrypto() {
  const { bind } = await import("../../tests/support/ffi.ts");
  const { bio, c, load } = await import("../../tests/support/libcrypto.ts");
  const x = bind({ X509_print_ex: "IPPLL", BIO_ctrl: "LPILP" });
  const DEFAULT_NAMES = 0x20312n;
  const BIO_CTRL_RESET = 1;
  return (der) => {
    load(c.d2i_X509, c.X509_free, der, (cert) => x.X509_print_ex(bio, cert, DEFAULT_NAMES, 0n));
    x.BIO_ctrl(bio, BIO_CTRL_RESET, 0n, null);
  };
}

function microseconds(print, certificates) {
  const times = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    for (const der of certificates) print(der);
    return 1000 * (performance.now() - start) / certificates.length;
  });
  return Math.min(...times);
}

const [printer, file] = process.argv.slice(2);
const print = printer === "libcrypto" ? await throughLibcrypto() : printText;
const all = unpem(readFileSync(file, "utf8"));
const withKey = (name) => all.filter((der) => printText(der).includes(`Key Algorithm: ${name}`));
const kinds = { "All": all, "RSA keys": withKey("rsa"), "EC keys": withKey("id-ec") };

microseconds(print, all);
const times = Object.entries(kinds).map(([kind, some]) => [kind, microseconds(print, some)]);
console.log(JSON.stringify(Object.fromEntries(times)));
