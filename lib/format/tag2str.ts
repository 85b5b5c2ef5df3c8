import { TAG_NAMES } from "../../tables/tags.ts";
import { wrongArgument } from "../arguments.ts";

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
  // 258 and 266 are OpenSSL's tags for a negative INTEGER and ENUMERATED.
  return TAG_NAMES[tag === 258 || tag === 266 ? tag - 256 : tag] ?? "(unknown)";
}
