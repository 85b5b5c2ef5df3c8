import { assertEquals } from "@std/assert";
import { textOf } from "../../lib/der/characters.ts";
import { O } from "../../lib/name/known_oids.ts";
import { dottedOf } from "../../lib/name/oids.ts";
import { entriesOf, readName } from "../../lib/name/walk.ts";
import { CN, name } from "../support/der.ts";

Deno.test("entries stay where they are while their name is walked again", () => {
  const walked = readName(name([O, "a"], [CN, "b"]));
  const seen = [];
  for (const outer of entriesOf(walked)) {
    for (const inner of entriesOf(walked)) seen.push([dottedOf(outer.oid), textOf(inner.value)]);
  }
  assertEquals(seen, [[O, "a"], [O, "b"], [CN, "a"], [CN, "b"]]);
});
