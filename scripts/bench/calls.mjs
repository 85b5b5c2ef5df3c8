// Times calls under the runtime that runs this file: calls.mjs FOLDER, where main.ts put the bundles.
// Prints a JSON list of [work, peer, nanoseconds for dnprint, nanoseconds for the peer].

import { execFileSync } from "node:child_process";
import { X509Certificate } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";

const folder = process.argv[2];
// Each runtime runs what its users run: the source, or for Node what tsc makes of it.
const dn = await import(
  globalThis.Deno || globalThis.Bun ? "../../mod.ts" : "../../dist/esm/mod.js"
);

const pems = readFileSync(`${folder}/bundle.pem`, "utf8").match(
  /-----BEGIN[^]+?END CERTIFICATE-----\n/g,
);
const ders = pems.map((pem) => dn.certificates(pem)[0]), names = ders.map((der) => dn.subject(der));
const respell = (change) =>
  names.map((name) => dn.parseName(change(dn.printEx(name, "RFC2253,oid,-esc_msb"))));
// Every a to z becomes a Cyrillic letter; every OID becomes one that OpenSSL does not know.
const cyrillic = respell((text) =>
  text.replace(/[a-z]/g, (c) => String.fromCharCode(c.charCodeAt(0) + 0x3cf))
);
const unknown = respell((text) => text.replaceAll("2.5.4.", "1.3.6.1.4.1.32473."));

/** One round of timing: a function that gives the nanoseconds for one call. */
function timer(call, inputs) {
  return () => {
    const start = performance.now();
    let count = 0, length = 0;
    for (; performance.now() - start < 15; count += inputs.length) {
      for (const input of inputs) length += call(input).length;
    }
    if (!length) throw new Error("Nothing was printed");
    return (performance.now() - start) * 1e6 / count;
  };
}

function libcrypto(inputs, flags) {
  writeFileSync(`${folder}/names.der`, Uint8Array.from(inputs.flatMap((name) => [...name])));
  return () => Number(execFileSync(`${folder}/libcrypto`, [`${folder}/names.der`, `${flags}`]));
}

/** The best of 60 rounds for each. They take turns, so that a busy machine slows both. */
function race(...timers) {
  const rounds = Array.from({ length: 60 }, () => timers.map((round) => round()));
  return timers.map((_, i) => Math.min(...rounds.map((round) => round[i])));
}

const rows = [];
for (
  const [work, inputs, format] of [
    ["Name to RFC 2253", names, undefined],
    ["Name to `RFC2253,-esc_msb`, as a string", names, "RFC2253,-esc_msb"],
    ["Name to `XN_FLAG_ONELINE`", names, dn.XN_FLAG_ONELINE],
    ["Name to `XN_FLAG_MULTILINE`", names, dn.XN_FLAG_MULTILINE],
    ["Cyrillic Name to RFC 2253", cyrillic, undefined],
    ["Cyrillic Name to `RFC2253,-esc_msb`", cyrillic, dn.nameopt("RFC2253,-esc_msb")],
    ["Name of unknown OIDs to RFC 2253", unknown, undefined],
  ]
) {
  const flags = typeof format === "string" ? dn.nameopt(format) : format ?? dn.XN_FLAG_RFC2253;
  rows.push([
    work,
    "libcrypto",
    ...race(timer((name) => dn.printEx(name, format), inputs), libcrypto(inputs, flags)),
  ]);
}
rows.push([
  "Name to `oneline()`",
  "libcrypto",
  ...race(timer((name) => dn.oneline(name), names), libcrypto(names, -1)),
]);

for (const [form, inputs] of [["DER", ders], ["PEM", pems]]) {
  const ours = timer((input) => dn.printEx(dn.subject(input)), inputs);
  rows.push([
    `${form} certificate to subject`,
    "`X509Certificate`",
    ...race(ours, timer((input) => new X509Certificate(input).subject, inputs)),
  ]);
}

for (const peer of ["node-forge", "@peculiar/x509", "jsrsasign"]) {
  const { prepare, print } = await import(`${folder}/${peer.replace("/", "-")}.mjs`);
  rows.push([
    "Name to a string",
    peer,
    ...race(timer((name) => dn.printEx(name), names), timer(print, names.map(prepare))),
  ]);
}
console.log(JSON.stringify(rows));
