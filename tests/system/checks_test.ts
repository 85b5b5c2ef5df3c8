// Purposes, identities, trust settings and requests' signatures, live against OpenSSL 3.5.

import { assert, assertEquals } from "@std/assert";
import { publicKeyDer } from "../../lib/x509/keys/public_key.ts";
import { bundle, TOOLS } from "../../scripts/bundle.ts";
import { rows } from "../../scripts/generate_tables.ts";
import { inFolder, output } from "../support/commands.ts";
import { base64, cn, oid, seq, tlv, unpem } from "../support/der.ts";
import { CA_BUNDLE } from "../support/needs.ts";
import { askOpenssl35, testWithOpenssl35, WITH_OPENSSL_35 } from "../support/openssl35.ts";
import { DER_PIECES, Random } from "../support/random.ts";
import * as ours from "../x509/checks/answers.ts";
import { questions } from "../x509/checks/cases.ts";
import { load } from "../x509/load.ts";

const beside = (file) => new URL(`../x509/checks/${file}`, import.meta.url);
const judge = (topic, asked) => askOpenssl35(beside("judge.ts"), topic, asked);
const make = (name, ...args) => askOpenssl35(beside("signed_requests.ts"), name, [args])[0];

const SIGNATURES = rows("oids").filter((row) => /rsa|dsa|sm2|ed\d/i.test(row.join())).map(([oid]) =>
  oid
);
const DIGESTS = "md5 sha1 sha224 sha256 sha384 sha512 sha512-256 sha3-256 ripemd160".split(" ");

/** Of what OpenSSL does not load, dnprint may say anything, if it throws nothing but DnError. */
function compare(topic, asked) {
  const expected = judge(topic, asked);
  asked.forEach(([der, ...rest], i) => {
    const answer = ours[topic](der, ...rest);
    assertEquals(answer, expected[i] ?? answer, `${base64(der)} ${JSON.stringify(rest)}`);
  });
  assert(expected.filter((answer) => answer !== null).length > asked.length / 4);
}

function damaged(ders, count) {
  const r = new Random(3);
  return r.list(count, () => {
    const der = r.pick(ders), at = r.int(der.length);
    return r.oneIn(4) ? r.mutate(der, DER_PIECES) : der.with(at, der[at] ^ 1 << r.int(8));
  });
}

for (const topic of ["purposes", "identity", "trust"]) {
  testWithOpenssl35(`${topic}: generated certificates get 3.5's answers`, () => {
    // OpenSSL takes a lone colon for an address.
    compare(topic, questions(topic, 8000, 2).filter(([, , text]) => text !== ":"));
  });
}

testWithOpenssl35("the CA bundle gets 3.5's answers, whole and damaged", () => {
  const roots = unpem(Deno.readTextFileSync(CA_BUNDLE));
  const all = [...roots, ...damaged(roots, 2000)];
  compare("purposes", all.map((der) => [der]));
  compare("identity", all.map((der) => [der, "host", "GlobalSign"]));
  compare("trust", roots.map((der) => [der, { alias: "root", trusted: ["serverAuth"] }]));
});

function version1Root(key, signature) {
  const algorithm = seq(oid(signature)), time = tlv(23, "200102030405Z");
  const body = seq(tlv(2, [1]), algorithm, cn("Root"), seq(time, time), cn("Root"), key);
  return seq(body, algorithm, tlv(3, [0]));
}

testWithOpenssl35("a version 1 root is one for the same keys and algorithms as in 3.5", () => {
  const requests = { ...make("signedRequests"), ...make("moreSignedRequests") };
  const keys = [
    "RSA",
    "a PSS key",
    "P-256",
    "SM2",
    "DSA",
    "Ed25519",
    "Ed448",
    "ML-DSA-44",
    "SLH-DSA",
  ]
    .map((name) => publicKeyDer(load(requests[name]).publicKey));
  compare("purposes", keys.flatMap((key) => SIGNATURES.map((one) => [version1Root(key, one)])));
});

testWithOpenssl35("every OID can be trusted by the names that 3.5 has for it", () => {
  const [root] = unpem(Deno.readTextFileSync(CA_BUNDLE));
  compare("trust", rows("oids").map((names) => [root, { trusted: names }]));
});

/** For each runtime, the right signatures that it may leave unchecked. */
const RUNTIMES = {
  "Deno": [[Deno.execPath(), "run", "-R"], /brainpool|secp256k1|P-\d+ with|ML-DSA|SLH-DSA/],
  "Bun": [[`${TOOLS}/.bin/bun`], /brainpool|secp256k1|^dsa|Ed448|SLH-DSA|^ec .* sha3/i],
  "Node": [["node"], /ML-DSA|SLH-DSA/],
  "Node with 3.5": [WITH_OPENSSL_35.slice(0, 1), /^$/],
};
const NEVER_CHECKED = /two digests|SM2|^damaged/;

const PROGRAM = `
  import { Buffer } from "node:buffer";
  import { readFileSync } from "node:fs";
  import { verify } from "./tests/x509/checks/answers.ts";
  const requests = readFileSync("requests", "utf8").split("\\n");
  console.log(JSON.stringify(requests.map((text) => verify(Buffer.from(text, "base64")))));`;

testWithOpenssl35("no runtime calls a signature right or wrong against 3.5", () => {
  const signed = { ...make("signedRequests"), ...make("moreSignedRequests") };
  const all = Object.entries({ ...signed, ...make("everyPairing", SIGNATURES, DIGESTS) })
    .concat(damaged(Object.values(signed), 1000).map((der) => ["damaged", der]));
  const verdicts = judge("verify", all.map(([, der]) => [der]));
  const requests = all.map(([, der]) => base64(der));
  const files = { "main.mjs": bundle(PROGRAM, "--platform=node"), requests: requests.join("\n") };
  return inFolder(files, (cwd) => {
    for (const [runtime, [command, lacks]] of Object.entries(RUNTIMES)) {
      const answers = JSON.parse(output([...command, "main.mjs"], { cwd }));
      all.forEach(([name], i) => {
        const isExcused = answers[i] === "unchecked" &&
          (lacks.test(name) || NEVER_CHECKED.test(name));
        if (isExcused || verdicts[i] === null) return;
        const note = `${runtime} says ${answers[i]} of ${name}: ${requests[i]}`;
        assertEquals(answers[i] === true, verdicts[i] === true, note);
      });
    }
  });
});
