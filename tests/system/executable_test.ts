// The executable of `deno task build:executable`, with no runtime on the PATH.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { Buffer } from "node:buffer";
import { generateKeyPairSync, X509Certificate } from "node:crypto";
import { TOOLS } from "../../scripts/bundle.ts";
import { storeOf } from "../cli/pkcs12/stores.ts";
import { inFolder, output, ROOT, run } from "../support/commands.ts";
import { toLatin1 } from "../support/der.ts";
import recorded from "../x509/checks/recorded.json" with { type: "json" };
import { sampleFile, SAMPLES } from "../x509/text/samples.ts";

const built = Deno.makeTempDirSync();
const EXECUTABLE = `${built}/dnprint`;

Deno.test.beforeAll(() => {
  const env = { ...Deno.env.toObject(), PATH: `${TOOLS}/.bin:${Deno.env.get("PATH")}` };
  output([Deno.execPath(), "task", "build:executable", "--outfile", EXECUTABLE], { env });
});

Deno.test.afterAll(() => Deno.removeSync(built, { recursive: true }));

function dnprint(line, cwd) {
  return run([EXECUTABLE, ...line.split(" ")], { cwd, env: { PATH: "/nonexistent" } });
}

const PASSWORD = crypto.randomUUID();

const KEY_TYPES = { rsa: { modulusLength: 2048 }, ec: { namedCurve: "P-256" }, ed25519: {} };

const FILES = {
  "a.pem": Deno.readFileSync(`${ROOT}docs/example.pem`),
  "a.csr": Buffer.from(recorded.requests.find(({ name }) => name === "RSA").der, "base64"),
  "a.crl": SAMPLES.crl.der,
  "store": storeOf([SAMPLES.rsa.der], PASSWORD),
  "password": PASSWORD,
  "names": "/O=a/CN=b\n",
};

/** A line for each part of the command that is loaded only when an option needs it. */
const LINES = [
  ["--help", /^Usage:/m],
  ["x509 -in a.pem -noout -issuer", /^issuer=C=NZ, CN=Harbour CA\n$/],
  ["x509 -in a.pem -noout -fingerprint -sha256", /^sha256 Fingerprint=(\w\w:){31}\w\w\n$/],
  ["x509 -in a.pem -noout -checkhost other.example", /does NOT match/, 1],
  ["x509 -in a.pem -noout -C", /^unsigned char the_certificate\[/m],
  ["x509 -in a.pem -addtrust serverAuth", /^-----BEGIN TRUSTED CERTIFICATE/],
  ["req -in a.csr -noout -subject -verify", /verify OK/],
  ["crl -in a.crl -noout -crlnumber -lastupdate", /^crlNumber=0x2A\nlastUpdate=Jan {2}2 /],
  ["a.pem --get CN -email", /^Zo\xc3\xab\n/],
  ["a.pem --json", /"kind":"certificate"/],
  ["a.pem -issuer --as dotnet", /CN=Harbour CA, C=NZ\n$/],
  ["--name /CN=a --as java --match CN=b", /^No match/, 1],
  ["--names names -nameopt RFC2253", /^CN=b,O=a\n$/],
  ["--scan --get O a.pem", /^a\.pem:1: Institute, Harbour\n/m],
  ["a.pem --summary", /Harbour CA/],
  ["a.pem -checkend 9999999999", /will expire/, 1],
  ["store -passin file:password", /subject=CN=a\.example\n$/],
  ["x509 -in store -passin file:password -noout -serial", /^serial=01\n$/],
  ["-subjet", /^$/, 2],
];

Deno.test("the executable has every part of the command", () =>
  inFolder(FILES, (cwd) => {
    for (const [line, expected, expectedStatus = 0] of LINES) {
      const { status, stdout, stderr } = dnprint(line, cwd);
      assertEquals(status, expectedStatus, `${line}: ${stderr}`);
      assertMatch(stdout, expected, line);
    }
    assertEquals(
      dnprint("x509 -in a.pem -noout -text --openssl 4.0", cwd).stdout,
      toLatin1(Deno.readFileSync(sampleFile("ec", "4.0"))),
    );
  }));

for (const [type, options] of Object.entries(KEY_TYPES)) {
  Deno.test(`the executable signs a request with an encrypted ${type} key`, () => {
    const { privateKey, publicKey } = generateKeyPairSync(type, options);
    const encrypted = { type: "pkcs8", format: "pem", cipher: "aes-256-cbc", passphrase: PASSWORD };
    const files = { ...FILES, key: privateKey.export(encrypted), ext: "subjectAltName = DNS:a" };
    return inFolder(files, (cwd) => {
      const root = dnprint("x509 -new -subj /CN=CA -key key -passin file:password -out ca", cwd);
      assertEquals(root.status, 0, root.stderr);
      const line = "x509 -req -in a.csr -CA ca -CAkey key -passin file:password -extfile ext";
      const leaf = new X509Certificate(dnprint(line, cwd).stdout);
      assertEquals([leaf.issuer, leaf.subjectAltName], ["CN=CA", "DNS:a"]);
      assert(leaf.verify(publicKey));
    });
  });
}

Deno.test("the executable takes no code and no variables from the current folder", () => {
  const files = {
    ...FILES,
    "bunfig.toml": 'preload = ["./a.js"]',
    "a.js": 'console.log("preloaded")',
    ".env": `PASSWORD=${PASSWORD}`,
  };
  return inFolder(files, (cwd) => {
    const { stdout, stderr } = dnprint("store -passin env:PASSWORD", cwd);
    assertEquals(stdout, "");
    assertMatch(stderr, /PASSWORD/);
  });
});
