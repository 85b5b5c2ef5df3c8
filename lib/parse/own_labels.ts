/** The `labels` option of `parseName`: the reverse of that of `printEx`. */

import { checkRecord } from "../arguments.ts";
import { fromLatin1, utf8 } from "../bytes.ts";
import { DnError, quote } from "../error.ts";
import { readLabels } from "../format/labels.ts";
import { oidNamed } from "../name/oids.ts";
import { foldLabel, oidOfLabel } from "./labels.ts";

/** Gives the dotted OID that a label stands for, if any. */
export type LabelReader = (label: string) => string | undefined;

/** The OID of each of the caller's labels. */
function invert(option: object): Map<string, string> {
  const oids = new Map<string, string>();
  for (const [oid, bytes] of readLabels(option, true)) {
    if (bytes === null) continue;
    const label = utf8(fromLatin1(bytes));
    if (oids.has(label)) {
      throw new DnError(
        "INVALID_ARGUMENT",
        `Cannot use labels: two OIDs have the label ${quote(label)}`,
      );
    }
    oids.set(label, oid);
  }
  return oids;
}

/** A caller's labels come first. In another letter case they yield to OpenSSL's exact names. */
export function labelReader(options: { labels?: object | undefined } | undefined): LabelReader {
  if (options !== undefined) checkRecord(options, "options");
  const labels = options?.labels;
  if (labels === undefined) return oidOfLabel;
  const exact = invert(labels);
  const folded = new Map([...exact].map(([label, oid]) => [foldLabel(label), oid]));
  return (label) => {
    const similar = folded.get(foldLabel(label));
    return exact.get(label) ?? (similar ? oidNamed(label) ?? similar : oidOfLabel(label));
  };
}
