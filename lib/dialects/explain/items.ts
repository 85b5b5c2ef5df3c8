/** The attributes of a name and of a text, in one shape and in the order of one dialect. */

import type { Element } from "../../der/reader.ts";
import { attempt, DnError } from "../../error.ts";
import type { Name } from "../../name/walk.ts";
import { DialectScanner, type SpelledPair } from "../dialect_scanner.ts";
import { OPENSSL_LABELS, typeElement } from "../label_sets.ts";
import { typeOf } from "../parse_as.ts";
import { printedRdns, printLabel } from "../print_as.ts";
import { looseReading } from "../readings.ts";
import type { DialectRow } from "../row.ts";
import { derOf, standardText, upperDump } from "../values.ts";
import { show } from "./show.ts";

export interface Item {
  /** Its dotted OID, unless its label is unknown. */
  readonly oid: string | undefined;
  /** Its text, or a dump if it has none. */
  readonly value: string;
  /** The separator that the dialect puts before it. */
  readonly separator: string;
  /** Its label and value as they are written. */
  readonly label: string;
  readonly spelling: string;
}

/** What a message calls an attribute, whatever its label in the dialect. */
export function titleOf({ oid, label }: Item): string {
  if (!oid) return `the unknown label ${show(label)} with`;
  return OPENSSL_LABELS.labelOf(typeElement(oid)) ?? oid;
}

function meaningOf(value: Element): string {
  return standardText(value) ?? upperDump(derOf(value));
}

function itemsOf<T>(
  rdns: readonly (readonly T[])[],
  { punctuation }: DialectRow,
  describe: (member: T) => Omit<Item, "separator">,
): Item[] {
  return rdns.flatMap((rdn, i) => {
    const first = i ? punctuation.rdn : punctuation.lead;
    return rdn.map((member, j) => ({
      ...describe(member),
      separator: j ? punctuation.member : first,
    }));
  });
}

export function itemsOfName(name: Name, row: DialectRow): Item[] {
  const rdns = printedRdns(name, row).map((rdn) =>
    row.reverses === "all" ? [...rdn].reverse() : rdn
  );
  if (row.reverses !== "nothing") rdns.reverse();
  return itemsOf(rdns.filter((rdn) => rdn.length), row, (attribute) => ({
    oid: attribute.oid,
    value: meaningOf(attribute.value),
    label: printLabel(attribute, row),
    spelling: row.spell(attribute),
  }));
}

function describePair(pair: SpelledPair, row: DialectRow): Omit<Item, "separator"> {
  const { label, spelling } = pair;
  const oid = attempt(() => typeOf(pair, row));
  if (oid instanceof DnError) return { oid: undefined, value: spelling, label, spelling };
  const value = attempt(() => meaningOf(looseReading(pair, oid, row)));
  return { oid, value: value instanceof DnError ? spelling : value, label, spelling };
}

/** Reads a text as a person would, who forgives a missing escape. Throws if even that fails. */
export function itemsOfText(text: string, row: DialectRow): Item[] {
  const syntax = { ...row.syntax, separatesBefore: "any label", reserved: "" } as const;
  const rdns = new DialectScanner(text, { ...row, syntax }).readName();
  return itemsOf(rdns, row, (pair) => describePair(pair, row));
}
