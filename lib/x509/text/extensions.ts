/** A list of extensions, as `X509V3_extensions_print` writes it. */

import { contents } from "../../der/reader.ts";
import { attempt } from "../../error.ts";
import type { Extension } from "../extensions.ts";
import { EXT_DUMP, EXT_ERROR, EXT_MASK, EXT_PARSE } from "./certopt.ts";
import { DISTRIBUTION } from "./extensions/distribution.ts";
import { IDENTIFIERS } from "./extensions/identifiers.ts";
import { NAMES } from "./extensions/names.ts";
import { POLICIES } from "./extensions/policies.ts";
import { REVOCATION } from "./extensions/revocation.ts";
import { USAGE } from "./extensions/usage.ts";
import { hexDump } from "./hex.ts";
import type { Page } from "./page.ts";
import { oidText, printableText } from "./strings.ts";
import { writeStructure } from "./structure.ts";

/** By dotted OID. */
const PRINTERS = new Map(Object.entries({
  ...DISTRIBUTION,
  ...IDENTIFIERS,
  ...NAMES,
  ...POLICIES,
  ...REVOCATION,
  ...USAGE,
}));

/** What `-certopt` asks for in place of a value that is unknown or malformed. False for nothing. */
function writeUndecoded(page: Page, indent: number, extension: Extension, mode: number): boolean {
  const { oid, value } = extension;
  if (mode === EXT_PARSE) return writeStructure(page, indent, contents(value));
  if (mode === EXT_DUMP) page.layout(hexDump(contents(value), indent));
  if (mode === EXT_ERROR) {
    page.startLine(indent, PRINTERS.has(oid.dotted) ? "<Parse Error>" : "<Not Supported>");
  }
  return mode === EXT_ERROR || mode === EXT_DUMP && value.start < value.end;
}

/** False if it gave up, perhaps after writing a part. */
function writeValue(page: Page, indent: number, extension: Extension, certopt: number): boolean {
  const write = PRINTERS.get(extension.oid.dotted)?.(extension.value);
  if (!write) return writeUndecoded(page, indent, extension, certopt & EXT_MASK);
  return attempt(() => write(page, indent)) === undefined;
}

export function writeExtensions(
  page: Page,
  indent: number,
  extensions: readonly Extension[],
  certopt = 0,
): void {
  for (const extension of extensions) {
    page.line(indent, `${oidText(extension.oid)}: ${extension.isCritical ? "critical" : ""}`);
    const isWritten = writeValue(page, indent + 4, extension, certopt);
    if (!isWritten) page.startLine(indent + 4, printableText(extension.value));
    page.endLine();
  }
}

/** The extensions of a certificate, a CRL or an entry below a title, if there are any. */
export function writeExtensionSection(
  page: Page,
  title: string,
  extensions: readonly Extension[],
  certopt = 0,
): void {
  if (extensions.length) page.line(8, title);
  writeExtensions(page, 12, extensions, certopt);
}
