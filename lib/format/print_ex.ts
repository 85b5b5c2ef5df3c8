/** The printers of a name by flags. */

import { HIGH, SPECIAL } from "../../tables/escapes.ts";
import { type Bytes, checkRecord, wrongArgument } from "../arguments.ts";
import { DnError } from "../error.ts";
import { MAX_INDENT } from "../limits.ts";
import { type Name, readName, toOid, toValue } from "../name/walk.ts";
import { ANYWHERE } from "./escape.ts";
import {
  ASN1_STRFLGS_DUMP_ALL,
  ASN1_STRFLGS_ESC_QUOTE,
  ASN1_STRFLGS_IGNORE_TYPE,
  ASN1_STRFLGS_SHOW_TYPE,
  ASN1_STRFLGS_UTF8_CONVERT,
  XN_FLAG_COMPAT,
  XN_FLAG_DN_REV,
  XN_FLAG_DUMP_UNKNOWN_FIELDS,
  XN_FLAG_FN_ALIGN,
  XN_FLAG_FN_LN,
  XN_FLAG_FN_MASK,
  XN_FLAG_FN_NONE,
  XN_FLAG_FN_OID,
  XN_FLAG_RFC2253,
  XN_FLAG_SEP_MASK,
  XN_FLAG_SPC_EQ,
} from "./flags.ts";
import { dottedLabel, labelOf, type Labels, readLabels } from "./labels.ts";
import { type Format, toFlags } from "./nameopt.ts";
import { commaForm } from "./oneline.ts";
import { Output } from "./output.ts";
import { type Plain, writePlain } from "./plain.ts";
import { writeValue } from "./value.ts";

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

/** What stands between RDNs, and between the members of one, for each `XN_FLAG_SEP_*`. */
const SEPARATORS = [[",", "+"], [", ", " + "], ["; ", " + "], ["\n", " + "]];

/** The flags under which no attribute prints as its name and its bytes. `oid` is in `nofname`. */
const NEVER_PLAIN = XN_FLAG_FN_OID | ASN1_STRFLGS_IGNORE_TYPE | ASN1_STRFLGS_SHOW_TYPE |
  ASN1_STRFLGS_DUMP_ALL;

/** The separators that these flags choose. */
export function separatorsOf(flags: number): string[] {
  const separators = SEPARATORS[((flags & XN_FLAG_SEP_MASK) >> 16) - 1];
  if (separators) return separators;
  const cause = `flags 0x${flags.toString(16)} need exactly one XN_FLAG_SEP_* separator`;
  throw new DnError("INVALID_FORMAT", `Cannot use format: ${cause}`);
}

function plainOf(flags: number): Plain {
  const long = (flags & XN_FLAG_FN_MASK) === XN_FLAG_FN_LN;
  return {
    long,
    width: flags & XN_FLAG_FN_ALIGN ? long ? 25 : 10 : 0,
    spaced: (flags & XN_FLAG_SPC_EQ) !== 0,
    classes: isUtf8(flags) ? ANYWHERE | flags & HIGH : ANYWHERE | HIGH,
    backslashed: flags & ASN1_STRFLGS_ESC_QUOTE ? 0 : flags & SPECIAL,
    hexed: isUtf8(flags) ? HIGH : 0,
  };
}

function writeAttribute(out: Output, name: Name, i: number, flags: number, labels?: Labels): void {
  const style = flags & XN_FLAG_FN_MASK, { long, width, spaced } = plainOf(flags);
  const oid = toOid(name, i), label = labelOf(oid, long, labels);
  if (style !== XN_FLAG_FN_NONE) {
    const isDotted = label === undefined || style === XN_FLAG_FN_OID;
    out.text(isDotted ? dottedLabel(oid) : label.padEnd(width));
    out.text(spaced ? " = " : "=");
  }
  const dump = label === undefined && flags & XN_FLAG_DUMP_UNKNOWN_FIELDS;
  writeValue(out, toValue(name), dump ? flags | ASN1_STRFLGS_DUMP_ALL : flags);
}

function writeName(out: Output, name: Name, flags: number, indent: number, labels?: Labels): void {
  const separators = separatorsOf(flags), { index } = name;
  const margin = indent > 0 && " ".repeat(indent);
  const plain = labels || flags & NEVER_PLAIN ? undefined : plainOf(flags);
  const step = flags & XN_FLAG_DN_REV ? -2 : 2, first = step < 0 ? index.length - 2 : 0;
  if (margin) out.text(margin);
  for (let i = first; i >= 0 && i < index.length; i += step) {
    if (i !== first) {
      const separator = separators[index[i] === index[i - step] ? 1 : 0];
      out.text(margin && separator === "\n" ? separator + margin : separator);
    }
    if (!plain || !writePlain(out, name, i, plain)) writeAttribute(out, name, i, flags, labels);
  }
}

function isUtf8(flags: number): boolean {
  return (flags & ASN1_STRFLGS_UTF8_CONVERT) !== 0;
}

function readOptions(options: PrintOptions, flags: number): { indent: number; labels?: Labels } {
  checkRecord(options, "options");
  const { indent = 0, labels } = options;
  if (!Number.isInteger(indent)) throw wrongArgument("indent", "an integer", indent);
  if (indent > MAX_INDENT) {
    throw new DnError("LIMIT_EXCEEDED", `Cannot use indent: it exceeds the limit of ${MAX_INDENT}`);
  }
  return { indent, labels: labels === undefined ? undefined : readLabels(labels, isUtf8(flags)) };
}

function render(input: Bytes, flags: number, options: PrintOptions | undefined): Output {
  const given = options === undefined ? undefined : readOptions(options, flags);
  const name = readName(input), out = new Output();
  if (flags === XN_FLAG_COMPAT) out.text(commaForm(name, given?.labels));
  else writeName(out, name, flags, given?.indent ?? 0, given?.labels);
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
): Uint8Array {
  return render(name, toFlags(format), options).toBytes();
}
