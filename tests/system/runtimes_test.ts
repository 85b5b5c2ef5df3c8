import { assertEquals } from "@std/assert";
import { nameopt, printEx, subject } from "../../mod.ts";
import { bundle, TOOLS } from "../../scripts/bundle.ts";
import { FORMS } from "../input/forms.ts";
import { inFolder, output } from "../support/commands.ts";
import { certificate, cn, extension, pem, seq, tlv, toHex, unpem } from "../support/der.ts";
import { CA_BUNDLE } from "../support/needs.ts";
import { derOf } from "../format/replay.ts";
import { withWorker } from "./servers/loopback.ts";
import vectors from "../format/vectors.json" with { type: "json" };

const inputs = Object.values(FORMS).map((form) => typeof form === "string" ? form : [...form]);
const RICH = pem(certificate(cn("é"), {
  extensions: [extension("2.5.29.17", seq(tlv(0x82, "a.example"), tlv(0x87, [192, 0, 2, 1])))],
}));
const program = (use) =>
  bundle(
    `import { report } from "./tests/system/portable.ts"; const run = () => report(${
      JSON.stringify(inputs)
    }, ${JSON.stringify(RICH)}); ${use}`,
  );
const names = vectors.filter(({ call }) => call === "printEx");

function check(text) {
  assertEquals(JSON.parse(decodeURIComponent(text)), {
    bytes: vectors.map(({ output }) => output),
    strings: names.map(({ output, format }) =>
      nameopt(format) & 0x10 ? decodeURIComponent(escape(output)) : output
    ),
    subjects: inputs.map(() => "CN=leaf"),
    java: "1.2.840.113549.1.9.1=#1603614062,O=Zoë\\, Harbour,C=NZ",
    fromWindows: "emailAddress=a@b,O=Zo\\C3\\AB\\, Harbour,C=NZ",
    differences: ["value"],
    text: output(["openssl", "x509", "-noout", "-text", "-nameopt", "RFC2253"], { input: RICH }),
    altNames: [["DNS", "a.example"], ["IP", "192.0.2.1"]],
    notAfter: "2099-12-31T23:59:59.000Z",
    serial: "1",
    fingerprint:
      output(["openssl", "x509", "-noout", "-fingerprint", "-sha256"], { input: RICH }).trim()
        .split("=")[1],
    hash: "4042bcee",
  });
}

for (
  const [name, command] of Object.entries({
    Deno: [Deno.execPath(), "run", "-R"],
    Bun: [`${TOOLS}/.bin/bun`],
    Node: ["node"],
  })
) {
  Deno.test(`${name} gives the recorded bytes`, () =>
    inFolder(
      { "main.mjs": program("console.log(await run())") },
      (cwd) => check(output([...command, "main.mjs"], { cwd })),
    ));
}

Deno.test("workerd gives the recorded bytes", () =>
  inFolder(
    {},
    (cwd) =>
      withWorker(
        cwd,
        program("export default { fetch: async () => new Response(await run()) }"),
        async (port) => {
          check(await (await fetch(`http://127.0.0.1:${port}`)).text());
        },
      ),
  ));

Deno.test("Chromium gives the recorded bytes", () => {
  const page = '<meta charset="utf-8"><body><script src="main.js"></script>';
  return inFolder({
    "page.html": page,
    "main.js": program("run().then((text) => document.body.textContent = text)"),
  }, (cwd) => {
    const quiet =
      "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync"
        .split(" ");
    const dom = output([
      Deno.env.get("CHROMIUM") ?? "chromium",
      "--headless",
      ...quiet,
      "--host-resolver-rules=MAP * ~NOTFOUND",
      ...Deno.uid() === 0 ? ["--no-sandbox"] : [],
      `--user-data-dir=${cwd}/profile`,
      "--virtual-time-budget=10000",
      "--dump-dom",
      `file://${cwd}/page.html`,
    ]);
    check(dom.match(/<body>([^<]*)/)[1]);
  });
});

Deno.test("Node's X509Certificate.subject is the format that the recipes give", () => {
  const ders = [
    ...unpem(Deno.readTextFileSync(CA_BUNDLE)),
    ...names.map(derOf).filter((der) => der.length > 2).map((der) => certificate(der)),
  ];
  const script = `const hex = require("fs").readFileSync(0, "ascii").split(" ");
    const subjects = hex.map((der) => new crypto.X509Certificate(Buffer.from(der, "hex")).subject);
    console.log(encodeURIComponent(JSON.stringify(subjects)));`;
  const subjects = JSON.parse(
    decodeURIComponent(output(["node", "-e", script], { input: ders.map(toHex).join(" ") })),
  );
  assertEquals(
    ders.map((der) => printEx(subject(der), "esc_2253,esc_ctrl,utf8,sep_multiline")),
    subjects,
  );
});
