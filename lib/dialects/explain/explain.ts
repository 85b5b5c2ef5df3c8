/** Finds the dialect that comes closest to a text. */

import type { Bytes } from "../../arguments.ts";
import { attempt, DnError } from "../../error.ts";
import { type Name, readName } from "../../name/walk.ts";
import { checkText } from "../../parse/errors.ts";
import { unwrap, withoutLastBreak } from "../../parse/wrapping.ts";
import { printName } from "../print_as.ts";
import { type Dialect, DIALECTS, rowOf } from "../table.ts";
import { compareItems } from "./compare.ts";
import type { Difference } from "./difference.ts";
import { itemsOfName, itemsOfText, titleOf } from "./items.ts";
import { show, showBoth } from "./show.ts";

/**
 * What {@linkcode explain} finds. One of the two lists is empty, and the other is not.
 *
 * @example
 * ```ts
 * import { parseName } from "@x/dnprint";
 * import { explain, type Explanation } from "@x/dnprint/dialects";
 * import { assertEquals } from "@std/assert";
 *
 * const found: Explanation = { dialects: ["dotnet"], differences: [] };
 * assertEquals(explain(parseName("CN=svc,ST=Otago"), "CN=svc, S=Otago"), found);
 * ```
 */
export interface Explanation {
  /** The dialects that print exactly this text for this name. */
  dialects: Dialect[];
  /** If none does, what differs from the dialect that comes closest. */
  differences: Difference[];
}

/** A text as one dialect reads it. */
interface Reading {
  /** How many attributes it finds. */
  readonly count: number;
  readonly differences: Difference[];
  /** How far the text is from the dialect's own. */
  readonly distance: number;
}

/** Kafka puts this before a principal. */
const KAFKA_PREFIX = /^\s*User:/;

/** The characters that one text has and the other lacks, wherever they stand. */
function distanceBetween(a: string, b: string): number {
  const surplus = new Map<string, number>();
  for (const char of a) surplus.set(char, (surplus.get(char) ?? 0) + 1);
  for (const char of b) surplus.set(char, (surplus.get(char) ?? 0) - 1);
  return Array.from(surplus.values()).reduce((sum, count) => sum + Math.abs(count), 0);
}

function otherPunctuation(dialect: Dialect, right: string, text: string): Difference {
  const [own, written] = showBoth(right, text);
  const message = `The spaces or separators differ: ${dialect} writes ${own}, not ${written}`;
  return { kind: "spelling", message };
}

/** Throws if the dialect cannot print the name, or make anything of the text. */
function readAs(name: Name, text: string, dialect: Dialect): Reading {
  const row = rowOf(dialect);
  const printed = printName(name, row);
  const items = itemsOfText(text, row);
  const differences = compareItems(itemsOfName(name, row), items, dialect);
  const tidy = items.map(({ separator, label, spelling }) =>
    separator + label + row.punctuation.equals + spelling
  ).join("");
  const right = differences.length ? tidy : printed;
  if (text !== right) differences.push(otherPunctuation(dialect, right, text));
  return { count: items.length, differences, distance: distanceBetween(printed, text) };
}

/** A reading that misses a separator has few differences, so the count of attributes comes first. */
function byCloseness(a: Reading, b: Reading): number {
  return b.count - a.count || a.differences.length - b.differences.length ||
    a.distance - b.distance;
}

function noName(name: Name, text: string): Difference {
  const item = itemsOfName(name, rowOf("openssl")).find(({ value }) => value === text);
  const what = item ? `only the value of ${titleOf(item)}` : "no list of labels and values";
  return { kind: "spelling", message: `${show(text)} is ${what}, and not a name` };
}

function closestDifferences(name: Name, text: string): Difference[] {
  const readings = DIALECTS.map((dialect) => attempt(() => readAs(name, text, dialect)))
    .filter((reading): reading is Reading => !(reading instanceof DnError));
  return readings.sort(byCloseness)[0]?.differences ?? [noName(name, text)];
}

/** What differs in a text that may have quotes, a tool's prefix or a line break around it. */
function differencesOf(name: Name, text: string): Difference[] {
  const unwrapped = unwrap(text.replace(KAFKA_PREFIX, (prefix) => " ".repeat(prefix.length)));
  const { start } = unwrapped;
  const end = Math.max(start, withoutLastBreak(unwrapped.text).length);
  const around = Object.entries({ before: text.slice(0, start), after: text.slice(end) })
    .filter(([, stray]) => stray)
    .map(([side, stray]): Difference => {
      return { kind: "spelling", message: `The text has ${show(stray)} ${side} the name` };
    });
  return [...around, ...closestDifferences(name, text.slice(start, end))];
}

/**
 * Says which programs print exactly this text for this name, or else what differs. It is for
 * diagnosis and never for access: in some dialects, different names print alike.
 *
 * @example
 * ```ts
 * import { parseName } from "@x/dnprint";
 * import { explain } from "@x/dnprint/dialects";
 * import { assertEquals } from "@std/assert";
 *
 * const { differences } = explain(parseName("CN=svc\\ ,O=Acme"), "CN=svc,O=Acme");
 * assertEquals(
 *   differences[0].message,
 *   `CN is "svc " in the name, but "svc" in the text; the name's value ends with a space`,
 * );
 * ```
 *
 * @param name The DER of a Name, such as `subject()` returns.
 * @param text What was expected to match it.
 */
export function explain(name: Bytes, text: string): Explanation {
  const checked = readName(name);
  checkText(text);
  const dialects = DIALECTS.filter((id) => attempt(() => printName(checked, rowOf(id))) === text);
  return { dialects, differences: dialects.length ? [] : differencesOf(checked, text) };
}
