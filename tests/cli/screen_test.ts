import { assertEquals } from "@std/assert";
import { chop, columnsOf, fill, paint, wrap } from "../../lib/cli/io/screen.ts";

Deno.test("columnsOf counts as UAX 11 and wcwidth do", () => {
  const columns = { "": 0, "CN=a": 4, "Zoë": 3, "Zoe\u0308": 3, "株式会社": 8, "한국": 4, "ｶﾅ": 2 };
  const more = { "\u1112\u1161\u11ab": 2, "ＡＢ": 4, "🔒": 2, "𠮷": 2, "a\u200db": 2, "𝐀": 1 };
  for (const [text, count] of Object.entries({ ...columns, ...more })) {
    assertEquals(columnsOf(text), count, text);
  }
});

Deno.test("paint wraps a text in SGR sequences", () => {
  assertEquals(paint("a", "bold", "red"), "\x1b[1;31ma\x1b[0m");
  assertEquals(paint("", "red"), "");
});

Deno.test("fill breaks lines by columns, and never inside a word", () => {
  assertEquals(fill("-", ["株式", "ab", "c", "toolongaword", "d"], 9), [
    "- 株式 ab",
    "  c",
    "  toolongaword",
    "  d",
  ]);
});

Deno.test("wrap fills a paragraph, and chop cuts after a separator where it can", () => {
  assertEquals(wrap("ab cd efg", 5), ["ab cd", "efg"]);
  assertEquals(chop("C=NZ, O=株式会社会社", 9), ["C=NZ, ", "O=株式会", "社会社"]);
});
