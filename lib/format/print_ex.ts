/** The printers of a name by flags. */

import { type Bytes, checkRecord, wrongArgument } from "../arguments.ts";
import type { OwnBytes } from "../bytes.ts";
import { DnError } from "../error.ts";
import { MAX_INDENT } from "../limits.ts";
import { readName } from "../name/walk.ts";
import { ScratchOutput } from "../output.ts";
import { XN_FLAG_COMPAT, XN_FLAG_RFC2253 } from "./flags.ts";
import { readLabels } from "./labels.ts";
import { type Layout, writeName } from "./name.ts";
import { type Format, toFlags } from "./nameopt.ts";
import { commaForm } from "./oneline.ts";
import { isUtf8 } from "./style.ts";

/**
 * Options of {@linkcode printEx} and {@linkcode printExBytes}.
 *
 * @example
 * ```ts
 * import { parseName, printEx, type PrintOptions } from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const options: PrintOptions = { labels: { "1.2.840.113549.1.9.1": "E", "2.5.4.97": null } };
 * const name = parseName("emailAddress=a@b,organizationIdentifier=X");
 * assertEquals(printEx(name, "RFC2253", options), "E=a@b,2.5.4.97=#0C0158");
 * ```
 */
export interface PrintOptions {
  /** Spaces before each line, at most 256. The compat format ignores it. */
  indent?: number | undefined;
  /** By dotted OID, a label that makes an attribute known, or `null` to make it unknown. */
  labels?: Readonly<Record<string, string | null>> | undefined;
}

function layoutOf(flags: number, options: PrintOptions | undefined): Layout {
  if (options === undefined) return { flags, indent: 0, labels: undefined };
  checkRecord(options, "options");
  const { indent = 0, labels } = options;
  if (!Number.isInteger(indent)) throw wrongArgument("indent", "an integer", indent);
  if (indent > MAX_INDENT) {
    throw new DnError("LIMIT_EXCEEDED", `Cannot use indent: it exceeds the limit of ${MAX_INDENT}`);
  }
  return {
    flags,
    indent,
    labels: labels === undefined ? undefined : readLabels(labels, isUtf8(flags)),
  };
}

function render(input: Bytes, flags: number, options: PrintOptions | undefined): ScratchOutput {
  const layout = layoutOf(flags, options);
  const name = readName(input);
  // This prints too, so it comes before the scratch memory is taken.
  const compat = flags === XN_FLAG_COMPAT ? commaForm(name, layout.labels) : undefined;
  const out = new ScratchOutput();
  if (compat === undefined) writeName(out, name, layout);
  else out.text(compat);
  return out;
}

/**
 * Prints a name as `X509_NAME_print_ex` does. The result is OpenSSL's output read as UTF-8 if the
 * format has `utf8`, and as Latin-1 if not.
 *
 * @example
 * ```ts
 * import { parseName, printEx, XN_FLAG_ONELINE } from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const name = parseName("/O=Institute, Harbour/CN=Zoë");
 * assertEquals(printEx(name), "CN=Zo\\C3\\AB,O=Institute\\, Harbour");
 * assertEquals(printEx(name, "RFC2253,-esc_msb"), "CN=Zoë,O=Institute\\, Harbour");
 * assertEquals(printEx(name, XN_FLAG_ONELINE), 'O = "Institute, Harbour", CN = Zo\\C3\\AB');
 * ```
 *
 * @param name The DER of a Name, such as `subject()` returns.
 * @param format Flags or a `-nameopt` list. Defaults to {@linkcode XN_FLAG_RFC2253}.
 * @param options The indent, and labels of your own.
 */
export function printEx(
  name: Bytes,
  format: Format = XN_FLAG_RFC2253,
  options?: PrintOptions,
): string {
  const flags = toFlags(format);
  return render(name, flags, options).toText(isUtf8(flags));
}

/**
 * The exact bytes of {@linkcode printEx}, as `X509_NAME_print_ex_fp` writes them, in a new array.
 *
 * @example
 * ```ts
 * import { parseName, printExBytes } from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(printExBytes(parseName("L=é"), "sep_comma_plus"), Uint8Array.of(0x4c, 0x3d, 0xe9));
 * ```
 *
 * @param name The DER of a Name, such as `subject()` returns.
 * @param format Flags or a `-nameopt` list. Defaults to {@linkcode XN_FLAG_RFC2253}.
 * @param options The indent, and labels of your own.
 */
export function printExBytes(
  name: Bytes,
  format: Format = XN_FLAG_RFC2253,
  options?: PrintOptions,
): OwnBytes {
  return render(name, toFlags(format), options).toBytes();
}
