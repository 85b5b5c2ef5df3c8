/** Distinguished names within the text of an object. */

import type { Element } from "../../der/reader.ts";
import * as F from "../../format/flags.ts";
import { writeName } from "../../format/name.ts";
import { commaForm } from "../../format/oneline.ts";
import { isMultiline } from "../../format/style.ts";
import { type Name, walk } from "../../name/walk.ts";
import { ScratchOutput } from "../../output.ts";
import type { Page } from "./page.ts";

/** What `X509_NAME_print_ex` writes. */
export function nameText(name: Name, flags: number, indent = 0): string {
  if (flags === F.XN_FLAG_COMPAT) return commaForm(name);
  const out = new ScratchOutput();
  writeName(out, name, { flags, indent, labels: undefined });
  return out.toText(false);
}

/** A name in any format. A guard could not tell a value's line break from one between RDNs. */
export function writeAnyName(page: Page, name: Name, flags: number, indent: number): void {
  if (!isMultiline(flags)) return page.write(nameText(name, flags));
  const lines = nameText(name, page.guard ? flags | F.ASN1_STRFLGS_ESC_CTRL : flags, indent);
  page.separated(lines.split("\n"), (line) => page.write(line));
}

/** The issuer or the subject of a certificate or request. */
export function writeNameField(page: Page, label: string, name: Element, flags: number): void {
  page.startLine(8, label);
  page.layout(isMultiline(flags) ? ":\n" : ": ");
  writeAnyName(page, walk(name), flags, 12);
  page.endLine();
}
