import { TAG_NAMES } from "../../tables/tags.ts";
import { wrongArgument } from "../arguments.ts";
import { ENUMERATED, INTEGER } from "../der/ids.ts";
import { NEGATIVE } from "../der/value.ts";

/**
 * The name of a universal ASN.1 tag, as `ASN1_tag2str` gives it.
 *
 * @example
 * ```ts
 * import { tag2str } from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(tag2str(12), "UTF8STRING");
 * assertEquals(tag2str(99), "(unknown)");
 * ```
 *
 * @param tag The tag number.
 */
export function tag2str(tag: number): string {
  if (!Number.isInteger(tag)) throw wrongArgument("tag", "an integer", tag);
  const isNegative = tag === (NEGATIVE | INTEGER) || tag === (NEGATIVE | ENUMERATED);
  return TAG_NAMES[isNegative ? tag - NEGATIVE : tag] ?? "(unknown)";
}
