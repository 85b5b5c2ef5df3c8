/** Finds the fewest mistakes that account for a text, and words them against one dialect. */

import { attempt, DnError } from "../../error.ts";
import type { Name } from "../../name/walk.ts";
import { type Dialect, DIALECTS } from "../table.ts";
import { type Fault, faultsOf } from "./compare.ts";
import { type Printout, printoutOf, type Vocabulary, vocabularyOf } from "./items.ts";
import { type Layer, LAYERS } from "./layers.ts";
import { show } from "./show.ts";
import { MAX_ITEMS, split, type SplitText } from "./split.ts";
import { listed, otherText, titleOf } from "./wording.ts";

/**
 * One way in which a text differs from a name.
 *
 * @example
 * ```ts
 * import { parseName } from "@x/dnprint";
 * import { type Difference, explain } from "@x/dnprint/dialects";
 * import { assertEquals } from "@std/assert";
 *
 * const missing: Difference = { kind: "missing", message: 'The text lacks C "NZ"' };
 * assertEquals(explain(parseName("CN=svc,C=NZ"), "CN=svc").differences, [missing]);
 * ```
 */
export interface Difference {
  /**
   * An attribute has another `value`, is `missing` from the text, or is `extra` in it; the
   * attributes stand in another `order` or grouping; or the text means the same in a `spelling`
   * that the program does not use.
   */
  kind: "value" | "missing" | "extra" | "order" | "spelling";
  /** One line for a person, with nothing that could steer a terminal. It may be reworded. */
  message: string;
}

/** The kind of each fault, and how much it counts against a dialect. */
const CAUSES: Readonly<Record<Fault["cause"], { kind: Difference["kind"]; cost: number }>> = {
  "value": { kind: "value", cost: 4 },
  "foreign value": { kind: "value", cost: 6 },
  "missing": { kind: "missing", cost: 4 },
  "extra": { kind: "extra", cost: 4 },
  "order": { kind: "order", cost: 4 },
  // People lose an escape sooner than they turn a whole name around.
  "reversal": { kind: "order", cost: 6 },
  "escape": { kind: "spelling", cost: 4 },
  "spelling": { kind: "spelling", cost: 4 },
};
/** To be in another dialect than the one asked for counts less than any fault. */
const OTHER_DIALECT_COST = 3;
/** So does a layer that has no sign. */
const UNSIGNED_LAYER_COST = 1;
/** So many layers of escaping are undone. */
const MAX_LAYERS = 3;

/** What is known before the text is read. */
interface KnownName {
  readonly printouts: readonly Printout[];
  readonly vocabulary: Vocabulary;
  readonly wanted: Printout | undefined;
}

/** How a text differs from one dialect. */
interface Fit {
  readonly printout: Printout;
  readonly faults: readonly Fault[];
  readonly cost: number;
}

/** A text, once some layers are undone. */
interface Analysis {
  readonly text: string;
  readonly layers: readonly Layer[];
  readonly parts: SplitText | undefined;
  /** The best first. */
  readonly fits: readonly Fit[];
  readonly cost: number;
}

function has({ faults }: Fit, ...causes: Fault["cause"][]): boolean {
  return faults.some(({ cause }) => causes.includes(cause));
}

/** Whether a text has a dialect's labels, escapes, separators and direction. */
function isSpelledAs(fit: Fit): boolean {
  return !has(fit, "spelling", "escape", "foreign value", "reversal");
}

function fitsOf({ items }: SplitText, { printouts, wanted }: KnownName): Fit[] {
  function fitTo(printout: Printout): Fit {
    const faults = faultsOf(items, printout);
    const base = wanted && printout !== wanted ? OTHER_DIALECT_COST : 0;
    const cost = faults.reduce((sum, { cause }) => sum + CAUSES[cause].cost, base);
    return { printout, faults, cost };
  }
  const own = wanted && fitTo(wanted);
  if (own && isSpelledAs(own) && !has(own, "order")) return [own];
  return printouts.map(fitTo).sort((a, b) => a.cost - b.cost);
}

function analyse(text: string, layers: readonly Layer[], known: KnownName): Analysis {
  const parts = split(text, known.vocabulary);
  const fits = parts && parts.items.length <= MAX_ITEMS ? fitsOf(parts, known) : [];
  // Of two texts with as many faults, the one with more of the name's own values is likelier.
  const unknownValues = parts?.items.filter(({ value }) => value === undefined).length ?? 0;
  const extraCost = unknownValues * CAUSES.value.cost +
    layers.filter(({ sign }) => !sign).length * UNSIGNED_LAYER_COST;
  return { text, layers, parts, fits, cost: (fits[0]?.cost ?? Infinity) + extraCost };
}

/** How many of the text's values are just as the wanted dialect writes them. */
function countRight({ parts }: Analysis, { wanted }: KnownName): number {
  const spellings = new Set(wanted?.items.map(({ spelling }) => spelling));
  return parts?.items.filter(({ spelling }) => spellings.has(spelling)).length ?? 0;
}

/** A layer is undone if that mends a fault, or if it has a sign and does no harm. */
function withoutLayers(outer: Analysis, known: KnownName): Analysis {
  if (outer.layers.length === MAX_LAYERS) return outer;
  let best = outer;
  for (const layer of LAYERS) {
    if (layer.sign && !layer.sign.test(outer.text)) continue;
    const text = layer.undo(outer.text);
    if (text === outer.text) continue;
    const inner = analyse(text, [...outer.layers, layer], known);
    if (countRight(inner, known) < countRight(outer, known)) continue;
    const isTie = inner.cost === best.cost && inner.parts && text.length < best.text.length;
    if (inner.cost < best.cost || isTie && layer.sign) best = inner;
  }
  return best === outer ? outer : withoutLayers(best, known);
}

/**
 * The other programs in whose spelling a text is, though it is not their string. A lost escape or a
 * changed order alone often gives another's spelling by chance, so those name no one.
 */
function likelyAuthors(fits: readonly Fit[], target: Fit): Printout[] {
  if (!has(target, "spelling")) return [];
  const likely = fits.filter((fit) => fit.cost < target.cost && isSpelledAs(fit));
  return likely.filter(({ cost }) => cost === likely[0].cost).map(({ printout }) => printout);
}

function spelling(message: string): Difference {
  return { kind: "spelling", message };
}

/** Where a dialect's string ends with the separators of empty RDNs, those are part of the name. */
function withEnding(parts: SplitText, { text }: Printout): SplitText {
  const { body, after } = parts;
  const ending = text.slice(text.search(/(?:, ?){0,9}$/));
  if (!after.startsWith(ending) || body.endsWith(ending)) return parts;
  return { ...parts, body: body + ending, after: after.slice(ending.length) };
}

function straysOf({ before, after }: SplitText): Difference[] {
  return Object.entries({ before, after })
    .filter(([, stray]) => stray)
    .map(([side, stray]) => spelling(`The text has ${show(stray)} ${side} the name`));
}

/** Says whose spelling a text has, unless it is the wanted one's, or `dialects` says so already. */
function authorship(authors: readonly Printout[], text: string, wanted?: Printout): Difference[] {
  const isNews = authors.every((author) => author !== wanted && author.text !== text);
  const ids = authors.map(({ dialect }) => dialect);
  return ids.length && isNews ? [spelling(`The text has the spelling of ${listed(ids)}`)] : [];
}

function noName(text: string, { printouts }: KnownName): Difference {
  const item = printouts.flatMap(({ items }) => items).find(({ value }) => value === text);
  const what = item ? `only the value of ${titleOf(item)}` : "no list of labels and values";
  return spelling(`${show(text)} is ${what}, and not a name`);
}

const TOO_MANY = `has over ${MAX_ITEMS} attributes, which are not compared one by one`;

/** Every mistake in a text that is no match. */
export function differencesOf(name: Name, text: string, dialect?: Dialect): Difference[] {
  if (name.slots.length > MAX_ITEMS) return [spelling(`The name ${TOO_MANY}`)];
  const printouts = DIALECTS.map((id) => attempt(() => printoutOf(name, id)))
    .filter((printout): printout is Printout => !(printout instanceof DnError));
  const wanted = printouts.find((printout) => printout.dialect === dialect);
  const known = { printouts, vocabulary: vocabularyOf(printouts), wanted };
  const { parts, fits, layers } = withoutLayers(analyse(text, [], known), known);
  if (!parts) return [noName(text, known)];
  if (!fits.length) return [spelling(`The text ${TOO_MANY}`)];

  const target = fits.find(({ printout }) => printout === wanted) ?? fits[0];
  const { printout } = target;
  const whole = withEnding(parts, printout);
  const exact = printouts.filter(({ text }) => text === whole.body);
  const authors = exact.length ? exact : likelyAuthors(fits, target);
  const faults = exact.includes(printout) ? [] : faultsOf(parts.items, printout, authors[0]);
  const differences = [
    ...straysOf(whole),
    ...Array.from(new Set(layers.map(({ what }) => `The text has ${what}`)), spelling),
    ...authorship(authors, text, wanted),
    ...faults.map(({ cause, message }) => ({ kind: CAUSES[cause].kind, message: message() })),
  ];
  return differences.length ? differences : [spelling(otherText(text, printout))];
}
