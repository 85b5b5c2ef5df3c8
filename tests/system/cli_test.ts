// What the command asks of a runtime, on Bun. The tests in tests/cli do the same on Deno.

import { assertEquals, assertMatch } from "@std/assert";
import { CA, LEAF, utf16 } from "../input/forms.ts";
import { inFolder, MAIN, ROOT, run } from "../support/commands.ts";
import { certificate, cn, extension, pem, seq, tlv } from "../support/der.ts";

const COMMAND = `"${ROOT}scripts/tools/node_modules/.bin/bun" "${MAIN}"`;
const EVIL = certificate(cn("a"), {
  extensions: [extension("2.5.29.17", seq(tlv(0x81, "a\x1b\n")))],
});
const FILES = {
  bundle: pem(LEAF) + pem(CA),
  evil: EVIL,
  names: utf16("\ufeff/CN=é\r\n\r\nCN=b\r\n"),
};
const LOOP = "while dnprint x509 -noout -subject; do :; done";
const BOTH = "subject=CN=leaf\nsubject=CN=ca\n";

function shell(line, cwd) {
  const script = `dnprint() { ${COMMAND} "$@"; }; ${line}`;
  const { stdout, status } = run(["bash", "-o", "pipefail", "-c", script], { cwd });
  return [stdout.replaceAll("\r\n", "\n"), status];
}

const onTerminal = (line) => `script --quiet --return --command '${COMMAND} ${line}' /dev/null`;

Deno.test("on Bun, the command keeps to pipes, terminals and exit statuses", () =>
  inFolder(FILES, (cwd) => {
    const cases = [
      ["dnprint x509 -noout -checkend 9999999999 -in bundle | true", "", 1],
      [`${LOOP} < bundle`, BOTH, 0],
      [`cat bundle | ${LOOP}`, BOTH, 0],
      ["dnprint -subjet 2>&1 | grep -o 'did you.*'", "did you mean -subject?\n", 2],
      ["dnprint -email evil", "a\\1B\\0A\n", 0],
      [onTerminal("x509 -noout -email -in evil"), "a\\1B\\0A\n", 0],
      ["dnprint x509 -noout -email -in evil", "a\x1b\n\n", 0],
      ["dnprint --match CN=ca --as java bundle | true", "", 1],
      ["dnprint --names names", "CN=\xc3\xa9\nCN=b\n", 0],
      ["yes CN=a | dnprint --names - | head -1; exit ${PIPESTATUS[1]}", "CN=a\n", 0],
      ["head -c 100000000 /dev/zero | tr '\\0' A | { dnprint; echo $?; } || true", "1\n", 0],
    ];
    for (const [line, ...expected] of cases) assertEquals(shell(line, cwd), expected, line);
    const [pasted] = shell(`${onTerminal("x509 -noout -subject")} < bundle`, cwd);
    assertMatch(pasted, /\nsubject=CN=leaf\n/);
  }));
