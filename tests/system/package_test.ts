// The packages, as a user gets them. DNPRINT_TARBALL names one more to try: the one that dnt built.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { cpSync } from "node:fs";
import { TOOLS } from "../../scripts/bundle.ts";
import { inFolder, output, ROOT, run } from "../support/commands.ts";

const EXAMPLE = `${ROOT}docs/example.pem`;
const SUBJECT = output([
  "openssl",
  "x509",
  "-in",
  EXAMPLE,
  "-noout",
  "-subject",
  "-nameopt",
  "RFC2253",
]);
const FINGERPRINT =
  output(["openssl", "x509", "-in", EXAMPLE, "-noout", "-fingerprint", "-sha256"]).trim().split(
    "=",
  )[1];
/** The linter of types brings a TypeScript from before `Uint8Array` took a type argument. */
const OLD_TSC = ["node", `${TOOLS}/typescript/bin/tsc`];
const JOB = `const pem = readFileSync(process.argv[2]), dn = printEx(subject(pem));
  const agree = printAs(subject(pem), "nginx") === dn && printText(pem, { nameopt: "RFC2253" }).includes(dn);
  const { der, subject: name } = certificateInfo(pem);
  fingerprint(der).then((digest) => {
    const hasData = printEx(name) === dn && digest === "${FINGERPRINT}";
    try { printText("") } catch (error) { console.log(agree && hasData && error instanceof DnError && "subject=" + dn) }
  });`;
const BOTH_BUILDS = `import { createRequire } from "node:module";
  import * as esm from "dnprint";
  const cjs = createRequire(import.meta.url)("dnprint");
  const errorOf = (build) => { try { build.subject("") } catch (error) { return error } };
  class Own extends esm.DnError {}
  console.log(esm.DnError !== cjs.DnError, errorOf(esm) instanceof cjs.DnError, errorOf(cjs) instanceof esm.DnError,
    new Own() instanceof Own, errorOf(cjs) instanceof Own, new Error() instanceof cjs.DnError);`;
const IMPORTS = Object.entries({
  "dnprint": "DnError, printEx, subject",
  "dnprint/dialects": "printAs",
  "dnprint/x509": "certificateInfo, fingerprint, printText",
  "node:fs": "readFileSync",
});
const PROJECT = {
  "package.json": '{ "private": true }',
  "both.mjs": BOTH_BUILDS,
  "main.mjs": IMPORTS.map(([from, names]) => `import { ${names} } from "${from}";`).join("") + JOB,
  "main.cjs": IMPORTS.map(([from, names]) => `const { ${names} } = require("${from}");`).join("") +
    JOB,
  ...Object.fromEntries(["types.mts", "types.cts"].map((file) => [
    file,
    `
    import { type Attribute, attributes, printEx, subject, XN_FLAG_RFC2253 } from "dnprint";
    import { parseAs, printAs } from "dnprint/dialects";
    import { altNames, certificateInfo, printTextBytes } from "dnprint/x509";
    const info = certificateInfo("");
    const { der } = info.publicKey;
    for (const bytes of [subject(""), parseAs("", "java"), printTextBytes(""), der, info.extensions[0].der]) {
      crypto.subtle.digest("SHA-256", bytes);
    }
    export const hosts: (string | undefined)[] = altNames("").map(({ text }) => text);
    // @ts-expect-error The ids are a union type.
    printAs(subject(""), "cobol");
    export const text: string = printEx(subject(""), XN_FLAG_RFC2253, { indent: 2 });
    export const list: Attribute[] = attributes(new ArrayBuffer(2));
    // @ts-expect-error A string is no Name.
    printEx("CN=a");`,
  ])),
};

/** Gives `action` a git repository of the work tree, as a fresh clone would have it. */
function withRepository(action) {
  return inFolder({}, (cwd) => {
    const files = output(["git", "ls-files", "--cached", "--others", "--exclude-standard"], {
      cwd: ROOT,
    });
    for (const file of files.trim().split("\n")) cpSync(ROOT + file, `${cwd}/${file}`);
    const git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.com"];
    for (const args of [["init"], ["add", "."], ["commit", "-m", "Test"]]) {
      output([...git, ...args], { cwd });
    }
    return action(cwd);
  });
}

function tryInstalled(specifier) {
  return inFolder(PROJECT, (cwd) => {
    output(["npm", "install", specifier], { cwd });
    assertEquals(
      [...Deno.readDirSync(`${cwd}/node_modules`)].map(({ name }) => name).filter((name) =>
        name[0] !== "."
      ),
      ["dnprint"],
    );
    const bin = [`${cwd}/node_modules/.bin/dnprint`, "-nameopt", "RFC2253"];
    assertEquals(output([...bin, EXAMPLE]), SUBJECT);
    assertEquals(output([Deno.execPath(), "run", "-R", "main.mjs", EXAMPLE], { cwd }), SUBJECT);
    for (const runtime of ["node", `${TOOLS}/.bin/bun`]) {
      for (const job of [["main.mjs"], ["main.cjs"], bin]) {
        assertEquals(output([runtime, ...job, EXAMPLE], { cwd }), SUBJECT);
      }
      assertEquals(
        output([runtime, ...bin, "-out", "out"], { cwd, input: Deno.readFileSync(EXAMPLE) }),
        "",
      );
      assertEquals(Deno.readTextFileSync(`${cwd}/out`), SUBJECT);
      Deno.writeTextFileSync(`${cwd}/many`, Deno.readTextFileSync(EXAMPLE).repeat(9000));
      assertEquals(
        run(["bash", "-o", "pipefail", "-c", `"$@" many | head -1`, "-", runtime, ...bin], { cwd }),
        { status: 0, stdout: SUBJECT, stderr: "" },
      );
    }
    const strict = ["--noEmit", "--strict", "--exactOptionalPropertyTypes", "--module", "nodenext"];
    assertMatch(output([...OLD_TSC, "--version"]), /^Version 5\.[0-6]\./);
    for (const tsc of [[`${ROOT}node_modules/.bin/tsc`], OLD_TSC]) {
      output([...tsc, ...strict, "types.mts", "types.cts"], { cwd });
    }
    assertEquals(output(["node", "both.mjs"], { cwd }), "true true true true false false\n");
  });
}

function tryTarball(file) {
  output([`${TOOLS}/.bin/publint`, "run", "--strict", file]);
  output([`${TOOLS}/.bin/attw`, file]);
  return tryInstalled(file);
}

Deno.test("a tarball packed from a fresh clone passes the linters and does the job", () =>
  withRepository((cwd) =>
    tryTarball(`${cwd}/${output(["npm", "pack", "--silent"], { cwd }).trim()}`)
  ));

Deno.test("an install from a git URL does the job", () =>
  withRepository((cwd) => tryInstalled(`git+file://${cwd}`)));

if (Deno.env.get("DNPRINT_TARBALL")) {
  Deno.test("the given tarball passes the linters and does the job", () =>
    tryTarball(Deno.env.get("DNPRINT_TARBALL")));
}

Deno.test("the README's first commands work in a fresh clone, with npm or with Deno alone", () =>
  withRepository((cwd) => {
    const args = ["-nameopt", "RFC2253", "docs/example.pem"];
    assertEquals(
      output([Deno.execPath(), "run", "-R", "lib/cli/main.ts", ...args], { cwd }),
      SUBJECT,
    );
    assertEquals(output(["npm", "start", "--silent", "--", ...args], { cwd }), SUBJECT);
  }));

Deno.test("JSR would take the package, with only what users need", () => {
  const { status, stderr } = run([
    "env",
    "NO_COLOR=1",
    Deno.execPath(),
    "publish",
    "--dry-run",
    "--allow-dirty",
  ], { cwd: ROOT });
  assertEquals(status, 0, stderr);
  const files = [...stderr.matchAll(/file:\/\/(\S+) \(/g)].map(([, path]) =>
    path.slice(ROOT.length)
  );
  assert(files.includes("mod.ts"));
  assertEquals(
    files.filter((file) =>
      !/^((lib|tables)\/.*\.ts|mod\.ts|deno\.json|README\.md|LICENSE)$/.test(file)
    ),
    [],
  );
});
