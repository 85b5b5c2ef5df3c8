import { fuzz, repeatPieces } from "./fuzzers.ts";

Deno.test("damaged texts get a name, an explanation or a DnError", () => fuzz(300, 1));

Deno.test("so do long runs of one piece", () => repeatPieces(300));
