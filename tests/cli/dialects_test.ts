// `--as`, `--from` and `--match`.

import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { DIALECTS } from "../../lib/dialects/mod.ts";
import { C, O } from "../../lib/name/known_oids.ts";
import { dnprint, inFolder, MAIN, run } from "../support/commands.ts";
import { certificate, CN, cn, crl, hex, name, pem, request, tlv } from "../support/der.ts";
import { testWith } from "../support/needs.ts";

const SVC = name([C, tlv(19, "NZ")], [O, "A, B"], [CN, "svc"]);
const CLIENT = pem(certificate(SVC));
const ISSUER = pem(certificate(cn("Test CA")));
const JAVA = "CN=svc,O=A\\, B,C=NZ", DOTNET = 'CN=svc, O="A, B", C=NZ';
/** GnuTLS refuses an empty value. */
const EMPTY_VALUE = certificate(cn(""));

function answer(args, input = CLIENT) {
  const { status, stdout } = dnprint(args, { input });
  return [status, stdout];
}

Deno.test("--as prints a program's string, bare unless a field is asked for", () => {
  assertEquals(answer(["--as", "java"]), [0, `${JAVA}\n`]);
  assertEquals(answer(["--as", "Node", "-subject", "-serial"]), [
    0,
    "subject=C=NZ\n        O=A\\, B\n        CN=svc\nserial=01\n",
  ]);
  assertEquals(answer(["--as", "gnutls"], EMPTY_VALUE), [1, ""]);
});

Deno.test("--as all has a row for every dialect, and says which refuse", () => {
  const [, table] = answer(["--as", "all"], EMPTY_VALUE);
  assertEquals(table.match(/(?<=^ {2})\S+/gm), [...DIALECTS]);
  assertMatch(table, /^subject:\n {2}java +CN=\n[^]*gnutls +\(Cannot print/);
  const { subject } = JSON.parse(answer(["--as", "all", "--json"], EMPTY_VALUE)[1]);
  assertEquals([subject.java, subject.gnutls], ["CN=", null]);
});

Deno.test("a string with a control is escaped with a note, and exact in JSON", () => {
  const input = certificate(cn("a\nb"));
  const { stdout, stderr } = dnprint(["--as", "java"], { input });
  assertEquals(stdout, "CN=a\\0Ab\n");
  assertStringIncludes(stderr, "--json gives the exact string");
  assertEquals(JSON.parse(answer(["--as", "java", "--json"], input)[1]).subject, "CN=a\nb");
});

Deno.test("--from reads a dialect", () => {
  assertEquals(answer(["--name", "CN=CORP\\41dmin", "--from", "dotnet", "--as", "java"]), [
    0,
    "CN=CORP\\\\41dmin\n",
  ]);
});

Deno.test("wrong usage ends with 2, and an unknown id gets the list", () => {
  const cases = [
    [["--as", "jav"], DIALECTS.join(", ")],
    [["--name", "CN=a", "--from", "jav"], DIALECTS.join(", ")],
    [["--as", "go", "-nameopt", "utf8"], "take the place of -nameopt"],
    [["--match", ""], "an empty one"],
    [["--match", "CN=a", "--match", JAVA], "takes one text"],
    [["--match", JAVA, "-serial"], "compares one name"],
  ];
  for (const [args, words] of cases) {
    const { status, stdout, stderr } = dnprint(args, { input: CLIENT });
    assertEquals([status, stdout], [2, ""]);
    assertStringIncludes(stderr, words);
  }
});

Deno.test("--match ends with 0 for the exact string of the dialect, or of any", () => {
  assertEquals(answer(["--match", JAVA, "--as", "java"]), [
    0,
    "Match: the text is the subject as printed by java.\n",
  ]);
  assertEquals(answer(["--match", DOTNET, "--as", "all"]), [
    0,
    "Match: the text is the subject as printed by java-tostring, java-rfc1779 and dotnet.\n",
  ]);
  assertEquals(answer(["--match", "CN=i", "-issuer"], crl(cn("i")))[0], 0);
});

Deno.test("--match says whose form a text is, and the string to use", () => {
  assertEquals(answer(["--match", DOTNET, "--as", "java"]), [
    1,
    "No match for java: the text is the subject as printed by java-tostring, java-rfc1779 and dotnet.\n" +
    `  text: ${DOTNET}\n  use:  ${JAVA}\n               ^\n`,
  ]);
});

Deno.test("--match says what differs, and gives the closest string", () => {
  const text = DOTNET.replace("svc", "Svc");
  const [status, report] = answer(["--match", text]);
  assertEquals(status, 1);
  assertMatch(
    report,
    /^No match: no program prints the subject as this text.\n {2}- .*CN.*\nThe string to use .* dotnet\./,
  );
  assertStringIncludes(report, `  use:  ${DOTNET}\n           ^\n`);
  const { match } = JSON.parse(answer(["--match", text, "--json"])[1]);
  assertEquals([match.matches, match.use, match.differences[0].kind], [false, DOTNET, "value"]);
});

Deno.test("the closest string has the text's form, even when the values are far off", () => {
  const [, report] = answer(
    ["--match", "CN=Harbour CA,C=NZ"],
    Deno.readFileSync("docs/example.pem"),
  );
  assertMatch(report, /use: {2}\S*CN=.*,C=NZ/);
});

Deno.test("the manual shows what --match prints", () => {
  const [, text, shown] = /^\$ dnprint --match '(.*)' -issuer --as java docs\/example.pem\n([^`]*)/m
    .exec(Deno.readTextFileSync("docs/matching.md"));
  assertEquals(answer(["--match", text, "-issuer", "--as", "java", "docs/example.pem"]), [
    1,
    shown,
  ]);
});

Deno.test("--match points at no column that it cannot count", () => {
  assertMatch(answer(["--match", "CN=上x"], request(cn("上海")))[1], /use: .*\n$/);
});

Deno.test("--match is about the first certificate of a chain, and every one of another bundle", () => {
  assertEquals(answer(["--match", JAVA], CLIENT + ISSUER)[0], 0);
  const [status, report] = answer(["--match", "CN=Test CA"], CLIENT + ISSUER);
  assertEquals(status, 1);
  assertMatch(report, /^No match: the text is the issuer, not the subject.\n/);
  const others = [
    pem(certificate(cn("other"))),
    pem(crl(SVC), "X509 CRL"),
    pem(certificate(cn(hex("0c01ff")))),
    `-----END CERTIFICATE-----\n${CLIENT}`,
  ];
  for (const other of others) assertEquals(answer(["--match", JAVA], CLIENT + other)[0], 1, other);
});

testWith("Linux", Deno.build.os === "linux")(
  "--match ends with 1 for no input, and for a mismatch that comes after the pipe has closed",
  () =>
    inFolder({ names: `${"CN=a\n".repeat(600)}CN=b\n` }, (cwd) => {
      for (const input of ["/dev/null", "--scan /dev/null", "--names /dev/null", "--names names"]) {
        const line = `"${Deno.execPath()}" run -R "${MAIN}" --json --match CN=a ${input} | true`;
        assertEquals(run(["bash", "-o", "pipefail", "-c", line], { cwd }).status, 1, input);
      }
    }),
);
