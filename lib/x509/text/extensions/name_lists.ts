/** Extensions that are made of general names. */

import { oidText } from "../../../asn1/primitives.ts";
import { contents } from "../../../der/reader.ts";
import {
  accessDescriptions,
  type GeneralName,
  generalNames,
} from "../../extensions/general_names.ts";
import { nameConstraints } from "../../extensions/values.ts";
import { IPV4_BYTES, IPV6_BYTES } from "../../ip_text.ts";
import { addressText, generalNameText, listedName } from "../name_text.ts";
import type { Page } from "../page.ts";
import { SHORT_ROOM } from "../strings.ts";
import { commaList, type Family, laidOut, lineList } from "./printer.ts";

/** In a constraint, an address is followed by its mask. */
function subtreeText(base: GeneralName): string {
  if (base.type !== "IP") return generalNameText(base);
  const both = contents(base.value);
  const size = both.length >= IPV6_BYTES ? IPV6_BYTES : IPV4_BYTES;
  return `IP:${addressText(both.subarray(0, size))}/${addressText(both.subarray(size))}`;
}

function writeSubtrees(
  page: Page,
  indent: number,
  title: string,
  subtrees: readonly { base: GeneralName }[] = [],
): void {
  if (subtrees.length) page.line(indent, title);
  page.separated(subtrees, ({ base }) => page.startLine(indent + 2, subtreeText(base)));
}

const constraints = laidOut(nameConstraints, (page, indent, { permitted, excluded }) => {
  writeSubtrees(page, indent, "Permitted:", permitted);
  if (permitted && excluded) page.endLine();
  writeSubtrees(page, indent, "Excluded:", excluded);
});

const names = commaList(generalNames, (all) => all.map(listedName));

const access = lineList(accessDescriptions, (descriptions) => {
  return descriptions.map(({ method, location }) =>
    `${oidText(method).slice(0, SHORT_ROOM)} - ${listedName(location)}`
  );
});

export const NAMES: Family = {
  "2.5.29.17": names, // subjectAltName
  "2.5.29.18": names, // issuerAltName
  "2.5.29.29": names, // certificateIssuer
  "2.5.29.30": constraints, // nameConstraints
  "2.5.29.42": constraints, // delegatedNameConstraints
  "2.5.29.69": constraints, // holderNameConstraints
  "1.3.6.1.5.5.7.1.1": access, // authorityInfoAccess
  "1.3.6.1.5.5.7.1.11": access, // subjectInfoAccess
};
