import { assert, assertEquals } from "@std/assert";
import { ScratchOutput } from "../lib/output.ts";
import { printEx } from "../mod.ts";
import { cn } from "./support/der.ts";

Deno.test("an output that is in use is not overwritten by another", () => {
  const outer = new ScratchOutput();
  outer.text("outer ");
  outer.text(printEx(cn("inner")));
  const second = new ScratchOutput();
  second.text("second");
  outer.text("!");
  assertEquals([outer.toText(true), second.toText(true)], ["outer CN=inner!", "second"]);
});

Deno.test("an output that has given its result leaves its memory to the next", () => {
  const first = new ScratchOutput();
  first.text("one");
  const result = first.toBytes();
  const next = new ScratchOutput();
  next.text("two");
  assert(next.bytes === first.bytes);
  assertEquals([new TextDecoder().decode(result), next.toText(true)], ["one", "two"]);
});
