// `--scan`, and the refusals that point to it.

import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { linesOf } from "../../../lib/cli/io/lines.ts";
import { search } from "../../../lib/cli/scan/search.ts";
import { DnError } from "../../../mod.ts";
import { CA, FORMS, KEY, LEAF } from "../../input/forms.ts";
import { dnprint, inFolder, run } from "../../support/commands.ts";
import { base64, certificate, cn, hex, join, pem } from "../../support/der.ts";
import { testWith } from "../../support/needs.ts";
import { Random } from "../../support/random.ts";
import { DOCUMENTS } from "./documents.ts";

const onLinux = testWith("Linux", Deno.build.os === "linux");

Deno.test("every document gives its certificates, with file and line", () => {
  const entries = Object.entries(DOCUMENTS);
  return inFolder(
    Object.fromEntries(entries.map(([file, { content }]) => [file, content])),
    (cwd) => {
      const stdout = entries.map(([file, { lines: [leaf, ca] }]) =>
        `${file}:${leaf}: subject=CN=leaf\n${file}:${ca}: subject=CN=ca\n`
      );
      assertEquals(dnprint(["--scan", ...Object.keys(DOCUMENTS)], { cwd }), {
        status: 0,
        stdout: stdout.join(""),
        stderr: "",
      });
    },
  );
});

Deno.test("it takes the listing's options", () => {
  const input = `\n${FORMS["TRUSTED CERTIFICATE"]}`;
  const { status, stdout } = dnprint(["--scan", "--json", "-alias", "-checkend", "9999999999"], {
    input,
  });
  const checkend = "Certificate will expire";
  assertEquals([status, JSON.parse(stdout.split("\n")[0])], [1, {
    file: "-",
    line: 2,
    index: 1,
    kind: "certificate",
    alias: "an alias",
    checkend,
    checks: { checkend: false },
  }]);
});

Deno.test("a damaged certificate is reported with its line, and a key or a placeholder is not", () => {
  const damaged = [pem(LEAF).replace(/.*\n(?=.*\n-)/, ""), pem(certificate(cn(hex("0c01ff"))))];
  const placeholder =
    "-----BEGIN CERTIFICATE-----\nMIIDdzCCAl+gAwIBAgIE...\n-----END CERTIFICATE-----";
  const input = [...damaged, KEY, placeholder, pem(CA)].map((text) => JSON.stringify(text)).join(
    "\n",
  );
  assertEquals(dnprint(["--scan"], { input }), {
    status: 1,
    stdout: "stdin:5: subject=CN=ca\n",
    stderr: "dnprint: stdin: line 1: Cannot read input: the certificate is cut off\n" +
      "dnprint: stdin: line 2: Cannot read input: the certificate is damaged\n",
  });
});

Deno.test("finding nothing is an error, and base64 is undone only so deep", () => {
  const input = KEY + base64(base64(base64(base64(base64(LEAF)))));
  assertEquals(dnprint(["--scan", "-pubkey"], { input }), {
    status: 1,
    stdout: "",
    stderr: "dnprint: Cannot read input: it holds no certificate\n",
  });
});

onLinux(
  "a directory is walked in order, through links and past loops and pipes",
  () =>
    inFolder({ z: pem(LEAF), empty: "" }, (cwd) => {
      Deno.mkdirSync(`${cwd}/a`);
      Deno.writeFileSync(`${cwd}/a/.der`, CA);
      const links = {
        "a/up": "..",
        "a/link": "../z",
        loop: "loop",
        dangling: "gone",
        zero: "/dev/zero",
      };
      for (const [link, target] of Object.entries(links)) {
        Deno.symlinkSync(target, `${cwd}/${link}`);
      }
      run(["mkfifo", "pipe"], { cwd });
      assertEquals(dnprint(["--scan", "--get", "CN", "./", "gone"], { cwd }), {
        status: 1,
        stdout: "./a/.der:1: ca\n./a/link:1: leaf\n./z:1: leaf\n",
        stderr: "dnprint: gone: Cannot read input: no such file or directory\n",
      });
    }),
);

Deno.test("a file larger than the window gives each certificate once, on its line", () => {
  const row = `${".".repeat(3000)} ${base64(pem(LEAF))}\r\n`, count = 2600;
  assert(row.length * count > 9e6);
  const stdout = Array.from({ length: count }, (_, i) => `stdin:${i + 1}: leaf\n`).join("");
  assertEquals(dnprint(["--scan", "--get", "CN"], { input: row.repeat(count) }), {
    status: 0,
    stdout,
    stderr: "",
  });
});

Deno.test("the refusal of a config file points to --scan", () => {
  const files = ["kubeconfig", "SAML metadata", "JWKS", "JSON", ".env"];
  return inFolder(
    Object.fromEntries(files.map((file) => [file, DOCUMENTS[file].content])),
    (cwd) => {
      const { status, stdout, stderr } = dnprint(files, { cwd });
      assertEquals([status, stdout], [1, ""]);
      for (const file of files) {
        assertStringIncludes(
          stderr,
          `${file}: it has a certificate inside, which dnprint --scan lists\n`,
        );
      }
      assertMatch(dnprint(["x509", "-in", "JWKS"], { cwd }).stderr, /Cannot read input.*--scan/);
    },
  );
});

Deno.test("damaged documents give certificates and DnErrors in order, and lines, and nothing else", () => {
  const random = new Random(1);
  const pieces = ["\\", "%", "&#", "\0", "=", "-----", "\r", "MIIB", '" +'].map((text) =>
    join(text)
  );
  const documents = Object.values(DOCUMENTS).map(({ content }) => join(content));
  for (let i = 0; i < Number(Deno.env.get("FUZZ_CASES") ?? 2000); i++) {
    const bytes = random.mutate(random.pick(documents), pieces);
    let last = 0;
    for (const { object, at } of search(bytes)) {
      assert(object instanceof DnError || object.kind === "certificate");
      assert(at >= last && at < bytes.length, `case ${i}`);
      last = at;
    }
    for (const { text = "" } of linesOf([bytes])) assert(!/[\r\n]/.test(text));
  }
});
