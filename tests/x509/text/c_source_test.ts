import { assert, assertEquals } from "@std/assert";
import { fromLatin1 } from "../../../lib/bytes.ts";
import { O } from "../../../lib/name/known_oids.ts";
import { printC } from "../../../lib/x509/text/c_source.ts";
import { nameopt } from "../../../mod.ts";
import { inFolder, output, run } from "../../support/commands.ts";
import { certificate, CN, cn, join, name, RSA_KEY, toLatin1 } from "../../support/der.ts";
import { testWith } from "../../support/needs.ts";
import { load } from "../load.ts";

const testWithCompiler = testWith("a C compiler", run(["cc", "--version"]).status === 0);
const sourceOf = (der, format) => printC(load(der), format && nameopt(format));
const STARRED = certificate(name([O, "A, B"], [CN, "*.zoë"]));

// The expected text in these two is that of OpenSSL 1.1.1w.
Deno.test("C source is laid out as OpenSSL 1.1.1 did it", () => {
  const start = [
    "/*",
    ' * Subject: O = "A, B", CN = *.zo\\C3\\AB',
    " * Issuer:  CN = Test CA",
    " */",
    "unsigned char the_subject_name[34] = {",
    "    0x30, 0x20, 0x31, 0x0D, 0x30, 0x0B, 0x06, 0x03, 0x55, 0x04, ",
    "    0x0A, 0x0C, 0x04, 0x41, 0x2C, 0x20, 0x42, 0x31, 0x0F, 0x30, ",
    "    0x0D, 0x06, 0x03, 0x55, 0x04, 0x03, 0x0C, 0x06, 0x2A, 0x2E, ",
    "    0x7A, 0x6F, 0xC3, 0xAB",
    "};",
    "unsigned char the_public_key[93] = {",
  ];
  assertEquals(sourceOf(STARRED).split("\n").slice(0, start.length), start);
});

Deno.test("the comment follows -nameopt", () => {
  const subjectIn = (format) => /Subject: ([^]*)\n \* Issuer/.exec(sourceOf(STARRED, format))[1];
  assertEquals(subjectIn("compat"), "/O=A, B/CN=*.zo\\xC3\\xAB");
  assertEquals(subjectIn("sep_multiline,utf8"), "\n    O=A, B\n    CN=*.zo\xc3\xab");
});

const MAIN = `#include <stdio.h>
#include "certificate.h"
#define WRITE(array) fwrite(array, 1, sizeof array, stdout)
int main(void) {
  WRITE(the_subject_name), WRITE(the_public_key), WRITE(the_certificate);
  return 0;
}
`;

/** Each would end the comment, or start another, if it were written as it is. */
const BREAKOUTS = ["*/", "**//", "/*/", "*\\\n/", "*\\\r/", "*\\ \n/", "*??/\n/", "*\0/", "*"];

for (const format of [undefined, "compat", "utf8", "sep_multiline,nofname", "RFC2253"]) {
  testWithCompiler(
    `compiled C gives the DER back, with names in the ${format ?? "usual"} form`,
    () => {
      const subject = name(...BREAKOUTS.map((text) => [CN, `${text} int main; ${text}`]), [
        O,
        "/x",
      ]);
      const der = certificate(subject, { issuer: cn("*/ no C *\\") });
      const source = sourceOf(der, format);
      assert(![...source].some((char) => char < " " && char !== "\n"));
      return inFolder({ "main.c": MAIN, "certificate.h": fromLatin1(source) }, (cwd) => {
        output(["cc", "-std=c99", "-Werror=comment", "-o", "main", "main.c"], { cwd });
        assertEquals(output([`${cwd}/main`]), toLatin1(join(subject, RSA_KEY, der)));
      });
    },
  );
}
