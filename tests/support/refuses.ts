import { assertEquals, assertThrows } from "@std/assert";
import { DnError } from "../../mod.ts";

/** Asserts a DnError with this code, these words in its message and, if one is given, this offset. */
export function refuses(action, code, words, offset) {
  const error = assertThrows(action, DnError, words);
  assertEquals(error.code, code, error.message);
  if (offset !== undefined) assertEquals(error.offset, offset, error.message);
  return error;
}
