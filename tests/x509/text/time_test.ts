// Times that 3.5 no longer loads, so that only `-dates` shows them. The texts are those of 3.0.

import { assertEquals } from "@std/assert";
import { readRoot } from "../../../lib/der/reader.ts";
import { printTime } from "../../../lib/der/time.ts";
import { INPUT } from "../../../lib/input/errors.ts";
import { tlv } from "../../support/der.ts";

Deno.test("a time may lack its seconds, but not its zone", () => {
  const print = (text) => printTime(readRoot(tlv(23, text), INPUT));
  assertEquals(print("2402291234Z"), "Feb 29 12:34:00 2024 GMT");
  assertEquals(print("2402291234"), "Bad time value");
});
