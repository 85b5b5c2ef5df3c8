// Headers as Envoy's connection manager writes them: By, Hash, Cert, Chain, Subject, URI and DNS.

import { assert, assertEquals } from "@std/assert";
import { envoyCertificate, printEx, subject } from "../../mod.ts";
import { certificate, cn, pem } from "../support/der.ts";
import { orNull } from "../support/fuzzing.ts";
import { Random } from "../support/random.ts";
import { refuses } from "../support/refuses.ts";
import { CA, LEAF } from "./forms.ts";

const quoted = (...ders) => `"${encodeURIComponent(ders.map((der) => pem(der)).join(""))}"`;
const HASH = `Hash=${"5d".repeat(32)}`, CERT = `Cert=${quoted(LEAF)}`;
const EVIL = `Cert=${quoted(certificate(cn("evil")))}`;

Deno.test("envoyCertificate takes the Cert that Envoy wrote", () => {
  for (
    const header of [
      CERT,
      `${HASH};${CERT}\r\n`,
      `By=spiffe://a/b;By=spiffe://c;${HASH};${CERT};Chain=${quoted(LEAF, CA)};Subject="";URI=`,
      `${HASH};${CERT};Subject="CN=\\"a\\;b\\\\,O=c\\, d";URI=spiffe://a;v=1;"x";DNS=a;DNS=b"c`,
      `hash=00;${CERT.replace("Cert", "cert")}`,
      `${HASH};${CERT.replaceAll('"', "")}`,
    ]
  ) assertEquals(envoyCertificate(header), LEAF, header);
});

const SIDECAR = `By=spiffe://a/ns/b/sa/app;${HASH};Subject="";URI=spiffe://a/ns/b/sa/gateway`;
const AS_JSON = JSON.stringify([{ by: ["spiffe://a"], hash: "5d", cert: pem(LEAF) }]);

const REFUSED = {
  "no header": [null, "INVALID_ARGUMENT", "a string"],
  "an empty one": ["", "EMPTY_INPUT", "empty"],
  "no Cert": [`${HASH};Subject="CN=a"`, "NO_CERTIFICATE", "cert: true"],
  "a Cert in a URI": [`${HASH};URI=a;${EVIL}`, "UNSUPPORTED_INPUT", "client chooses"],
  "a Cert after the Subject": [`Subject="CN=a";${CERT}`, "UNSUPPORTED_INPUT", "client chooses"],
  "a second Cert": [`${HASH};${CERT};DNS=a;${EVIL}`, "UNSUPPORTED_INPUT", "second Cert"],
  "an appended element": [`${EVIL},${HASH};${CERT}`, "UNSUPPORTED_INPUT", "SANITIZE_SET"],
  "one in the client's open quote": [
    `${EVIL};URI="a,${HASH};URI=b"`,
    "UNSUPPORTED_INPUT",
    "several elements",
  ],
  "any other element": [`${CERT},Subject=""`, "UNSUPPORTED_INPUT", "several elements"],
  "an open quote": [`${CERT};Subject="a\\"`, "UNSUPPORTED_INPUT", "never closed"],
  "text after a quote": [`${CERT}x`, "UNSUPPORTED_INPUT", "closing quote"],
  "a chain as its Cert": [`Cert=${quoted(LEAF, CA)}`, "UNSUPPORTED_INPUT", "several certificates"],
  "Traefik's Info header": ['Subject="CN=a",Subject="CN=c"', "UNSUPPORTED_INPUT", "Traefik"],
  "a damaged Cert": [CERT.replace("MI", "M*"), "INVALID_BASE64", "bad base64"],
};

for (const [what, [header, ...expected]] of Object.entries(REFUSED)) {
  Deno.test(`envoyCertificate refuses ${what}`, () => {
    refuses(() => envoyCertificate(header), ...expected);
  });
}

Deno.test("JSON and Istio's sidecars are named, and never told to SANITIZE_SET", () => {
  for (
    const [header, ...expected] of [
      [AS_JSON, "UNSUPPORTED_INPUT", "format: TEXT"],
      [SIDECAR, "NO_CERTIFICATE", "Istio sidecar"],
      [`${HASH};${CERT};Subject="CN=leaf";URI=,${SIDECAR}`, "UNSUPPORTED_INPUT", "Istio sidecar"],
      [`${CERT},${SIDECAR.replace(";S", `;${EVIL};S`)}`, "UNSUPPORTED_INPUT", "Istio sidecar"],
    ]
  ) {
    const { message } = refuses(() => envoyCertificate(header), ...expected);
    assert(!message.includes("SANITIZE_SET"), message);
  }
  refuses(() => subject(AS_JSON), "UNSUPPORTED_INPUT", "format: TEXT");
  refuses(
    () => envoyCertificate(`${SIDECAR},${HASH};${CERT}`),
    "UNSUPPORTED_INPUT",
    "SANITIZE_SET",
  );
});

Deno.test("nothing that a client sends or names becomes its certificate", () => {
  const random = new Random(3);
  const pieces = [
    EVIL,
    `;${EVIL}`,
    ";",
    ",",
    '"',
    "\\",
    "By=",
    `${HASH};`,
    'Subject="',
    "URI=",
    " ",
    "a",
  ];
  const chosen = () => random.list(random.int(5), () => random.pick(pieces)).join("");
  let accepted = 0;
  for (let i = 0; i < 20_000; i++) {
    const own = [
      HASH,
      CERT,
      `Subject="${printEx(cn(chosen()))}"`,
      `URI=${chosen()}`,
      `DNS=${chosen()}`,
    ];
    const element = own.filter((_, k) => k === 0 || !random.oneIn(3)).join(";");
    const header = random.oneIn(2) ? element : `${chosen()},${element}`;
    const der = orNull(() => envoyCertificate(header));
    if (der) assertEquals(der, LEAF, header);
    accepted += Number(der !== null);
    assertEquals(orNull(() => subject(header)), null, header);
  }
  assert(accepted > 1000);
});
