import { assertEquals } from "@std/assert";
import { attributes, parseName, printEx } from "../mod.ts";
import { generate, rows } from "../scripts/generate_tables.ts";
import { name } from "./support/der.ts";

Deno.test("the generated tables are fresh; if not, run `deno task tables`", () => {
  for (const [file, text] of generate()) assertEquals(Deno.readTextFileSync(file), text, `${file}`);
});

Deno.test("every OID of the input has its names, both ways", () => {
  for (const [oid, short, long] of rows("oids")) {
    const der = name([oid, "x"]);
    assertEquals([printEx(der), printEx(der, "lname")], [`${short}=x`, `${long}=x`]);
    assertEquals(attributes(parseName(`/${short}=x/${long}=x`)).map((a) => a.oid), [oid, oid]);
  }
});

Deno.test("an OID above, below or beside a named one has no name", () => {
  for (
    const oid of ["2.5.4.3.1", "2.5.4.2", "1.2.840.113549.1.9.16.2.200", "1.2.841", "0.3.4401"]
  ) {
    assertEquals(printEx(name([oid, "x"])), `${oid}=#0C0178`);
  }
});
