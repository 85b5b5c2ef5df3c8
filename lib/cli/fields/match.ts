/** `--match`: whether a text is a program's string for a name, and if not, what to write. */

import { type Dialect, explain, printAs } from "../../dialects/mod.ts";
import { nameDer } from "../../x509/load/objects.ts";
import type { Named } from "../../x509/load/outline.ts";
import { isAsked } from "../options/common.ts";
import { closest, distance, MOST_COMPARED } from "../spelling.ts";
import { noteOn, stringsOf } from "./dialects.ts";
import { type Answer, type FieldTable, lines, type Settings, type Which } from "./field.ts";
import { report, type Verdict } from "./verdict.ts";

const OTHER: Readonly<Record<Which, Which>> = { subject: "issuer", issuer: "subject" };

/** The labels and separators of a string, which are what tells its dialect. */
function formOf(text: string): string {
  return Array.from(text.slice(0, MOST_COMPARED).matchAll(/[,;/+\n] ?|[\w.]+ ?= ?/g)).join("");
}

/** The form counts before the values, and an attribute that the text leaves out does not count. */
function remoteness(text: string, string: string): number {
  const [own, other] = [text, string].map(formOf);
  const foreign = distance(own, other) - Math.max(0, other.length - own.length);
  return foreign * (MOST_COMPARED + 1) + distance(text, string);
}

/** The string to write: that of the dialect asked for, or else the one most like the text. */
function remedy(name: Uint8Array, text: string, wanted?: Dialect): Pick<Verdict, "use" | "useFor"> {
  if (wanted) return { use: printAs(name, wanted), useFor: [wanted] };
  const strings = stringsOf(name);
  const printed = [...new Set(strings.values())].filter((string) => typeof string === "string");
  const use = printed.includes(text) ? text : closest(text, printed, remoteness);
  return { use, useFor: [...strings.keys()].filter((dialect) => strings.get(dialect) === use) };
}

/** A common slip: the issuer's name where the subject's belongs, or the other way round. */
function isOtherName(object: Named, which: Which, text: string): boolean {
  if (!object[OTHER[which]]) return false;
  return [...stringsOf(nameDer(object, OTHER[which])).values()].includes(text);
}

function verdictOn(object: Named, settings: Settings): Verdict {
  const text = settings.match!;
  const which = isAsked(settings, "issuer") ? "issuer" : "subject";
  const wanted = settings.as === "all" ? undefined : settings.as;
  const name = nameDer(object, which);
  const { use, useFor } = remedy(name, text, wanted);
  const { dialects, differences } = explain(name, text);
  const isOther = !dialects.length && isOtherName(object, which, text);
  const mistaken = isOther ? OTHER[which] : undefined;
  return {
    text,
    which,
    wanted,
    matches: use === text,
    dialects,
    differences,
    mistaken,
    use,
    useFor,
  };
}

function match(object: Named, settings: Settings): Answer {
  const verdict = verdictOn(object, settings);
  const { matches, dialects, differences, use, useFor } = verdict;
  return {
    ...lines(report(verdict), () => ({ matches, dialects, differences, use, useFor })),
    isNegative: !matches,
    note: matches ? undefined : noteOn(use, useFor[0], settings),
  };
}

/** It is of every kind, so that an object without the name is an error and not passed over. */
export const FIELDS: FieldTable = {
  match: { of: ["certificate", "request", "CRL", "name"], isCheck: true, answer: match },
};
