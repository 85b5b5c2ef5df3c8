/** Pairs the attributes of a text with those of a name, and says how they differ. */

import type { Dialect } from "../table.ts";
import type { Difference } from "./difference.ts";
import { hintsAbout } from "./hints.ts";
import { type Item, titleOf } from "./items.ts";
import { show, showBoth } from "./show.ts";

/** For an item of the text, the one of the name that it stands for. */
type Partners = Map<Item, Item>;

/** What two items must share to be partners, from the surest sign to the least. */
const LIKENESSES: readonly ((item: Item) => string)[] = [
  ({ label, spelling }) => `${label}=${spelling}`,
  ({ oid, value }) => `${oid}=${value}`,
  ({ oid }) => `${oid}`,
];

function pairUp(inName: readonly Item[], inText: readonly Item[]): Partners {
  const partners: Partners = new Map();
  for (const keyOf of LIKENESSES) {
    const taken = new Set(partners.values());
    const free = new Map<string, Item[]>(inName.map((item) => [keyOf(item), []]));
    for (const item of [...inName].reverse()) {
      if (!taken.has(item)) free.get(keyOf(item))!.push(item);
    }
    for (const item of inText) {
      const partner = partners.get(item) ?? free.get(keyOf(item))?.pop();
      if (partner) partners.set(item, partner);
    }
  }
  return partners;
}

function otherValue(own: Item, written: Item): Difference {
  const [inName, inText] = showBoth(own.value, written.value);
  const both = `${titleOf(own)} is ${inName} in the name, but ${inText} in the text`;
  return { kind: "value", message: [both, ...hintsAbout(own.value, written.value)].join("; ") };
}

function respelled(own: Item, written: Item, part: "label" | "spelling", dialect: Dialect): string {
  const [right, wrong] = showBoth(own[part], written[part]);
  const what = part === "label" ? "label" : "value";
  return `${dialect} writes the ${what} of ${titleOf(own)} as ${right}, not ${wrong}`;
}

/** What a string literal, a shell or a config file may have done to a value's escapes. */
function backslashHint(own: string, written: string): string | undefined {
  if (!own.includes("\\")) return undefined;
  if (written === own.replaceAll("\\", "\\\\")) return "; its backslashes are doubled";
  const isEaten = written === own.replace(/\\([^])/g, "$1");
  return isEaten
    ? "; if the backslashes were lost in a string literal, double them there"
    : undefined;
}

function compareValues(own: Item, written: Item, dialect: Dialect): Difference[] {
  const hint = backslashHint(own.spelling, written.spelling);
  if (own.value !== written.value && !hint) return [otherValue(own, written)];
  if (own.spelling === written.spelling) return [];
  return [{
    kind: "spelling",
    message: respelled(own, written, "spelling", dialect) + (hint ?? ""),
  }];
}

function comparePartners(own: Item, written: Item, dialect: Dialect): Difference[] {
  if (own.label === written.label) {
    // The values may differ all the same, where the dialect loses something.
    return own.spelling === written.spelling ? [] : compareValues(own, written, dialect);
  }
  const message = respelled(own, written, "label", dialect);
  return [{ kind: "spelling", message }, ...compareValues(own, written, dialect)];
}

function titled(item: Item): string {
  return `${titleOf(item)} ${show(item.value)}`;
}

/** Both lists hold the same items of the name: in its order, and in that of the text. */
function wrongOrder(own: Item[], written: Item[], dialect: Dialect): string | undefined {
  const at = own.findIndex((item, i) => item !== written[i]);
  if (at < 0) return undefined;
  const isReversed = own.every((item, i) => item === written[written.length - 1 - i]);
  const fault = isReversed ? "is in reverse order" : "is in another order";
  return `The text ${fault}: ${dialect} puts ${titled(own[at])} before ${titled(written[at])}`;
}

/** Where the text has all the attributes in their order, they may still part otherwise. */
function wrongGrouping(inName: Item[], inText: Item[], dialect: Dialect): string | undefined {
  const at = inName.findIndex(({ separator }, i) => separator !== inText[i].separator);
  if (at < 0) return undefined;
  const [right, wrong] = showBoth(inName[at].separator, inText[at].separator);
  return `The RDNs differ: ${dialect} puts ${right} before ${titled(inName[at])}, not ${wrong}`;
}

/** All differences but those of punctuation. */
export function compareItems(inName: Item[], inText: Item[], dialect: Dialect): Difference[] {
  const partners = pairUp(inName, inText);
  const found = new Set(inText.flatMap((item) => partners.get(item) ?? []));
  const differences = inText.flatMap((item): Difference[] => {
    const partner = partners.get(item);
    if (partner) return comparePartners(partner, item, dialect);
    return [{ kind: "extra", message: `The text has ${titled(item)}, which the name does not` }];
  });
  for (const item of inName) {
    if (!found.has(item)) {
      differences.push({ kind: "missing", message: `The text lacks ${titled(item)}` });
    }
  }
  const isComplete = found.size === inName.length && found.size === inText.length;
  const message = wrongOrder(inName.filter((item) => found.has(item)), [...found], dialect) ??
    (isComplete && wrongGrouping(inName, inText, dialect));
  return message ? [...differences, { kind: "order", message }] : differences;
}
