/** Words each fault of a text, with its reason where there is one. */

import { isDotted } from "../../der/oid.ts";
import { OPENSSL_LABELS, typeElement } from "../label_sets.ts";
import { hintsAbout } from "./hints.ts";
import { type PrintedItem, type Printout, withoutBackslashes } from "./items.ts";
import { show, showBoth } from "./show.ts";
import type { WrittenItem } from "./split.ts";

/** An attribute of the name or of the text. */
type Valued = Pick<WrittenItem, "oid" | "label"> & { readonly value: string };

const DUMP = /^#(?:[\da-f]{2})+$/i;

const SIGN_NAMES: Readonly<Record<string, string>> = {
  ",": "a comma",
  "+": "a plus",
  ";": "a semicolon",
  "/": "a slash",
  "=": "an equals sign",
  "#": "a hash",
  '"': "a quote",
  "\\": "a backslash",
  "<": "an angle bracket",
  ">": "an angle bracket",
  " ": "a space at either end",
  "\n": "a line break",
};

/** As in `a, b and c`. */
export function listed(words: readonly string[]): string {
  return words.join(", ").replace(/, (?=[^,]*$)/, " and ");
}

/** What a message calls an attribute, whatever its label in the dialect. */
export function titleOf({ oid, label }: Valued): string {
  if (!oid) return `the unknown label ${show(label)} with`;
  return OPENSSL_LABELS.labelOf(typeElement(oid)) ?? oid;
}

function titled(item: Valued): string {
  return `${titleOf(item)} ${show(item.value)}`;
}

/** As in `"a", not "b"`. */
function contrast(right: string, wrong: string): string {
  return showBoth(right, wrong).join(", not ");
}

export function missing(own: PrintedItem): string {
  return `The text lacks ${titled(own)}`;
}

export function extra(item: Valued, isLeftOut: boolean, { dialect }: Printout): string {
  const reason = isLeftOut ? `${dialect} leaves out` : "the name does not";
  return `The text has ${titled(item)}, which ${reason}`;
}

export function otherValue(own: PrintedItem, value: string): string {
  const [inName, inText] = showBoth(own.value, value);
  const both = `${titleOf(own)} is ${inName} in the name, but ${inText} in the text`;
  return [both, ...hintsAbout(own.value, value)].join("; ");
}

export function otherLabel(
  own: PrintedItem,
  { label }: WrittenItem,
  { dialect }: Printout,
): string {
  return `${dialect} writes the label of ${titleOf(own)} as ${contrast(own.label, label)}`;
}

export function isOidAndHex({ label, spelling }: PrintedItem): boolean {
  return isDotted(label) && DUMP.test(spelling);
}

export function oidAndHex(own: PrintedItem, written: WrittenItem, { dialect }: Printout): string {
  const [right, wrong] = [own, written].map(({ label, spelling }) => `${label}=${spelling}`);
  return `${dialect} writes ${titleOf(own)} as an OID and hex: ${contrast(right, wrong)}`;
}

/** Whether a spelling is the dialect's, but for quotes or backslashes that it lacks. */
export function lacksEscapes({ value, spelling: right }: PrintedItem, spelling: string): boolean {
  if (right === value || DUMP.test(right) || spelling.length >= right.length) return false;
  const bare = (text: string): string => text.replace(/^"([^]*)"$/, "$1").replaceAll("\\", "");
  return spelling === value || bare(spelling) === bare(right);
}

function whyQuoted(value: string): string {
  const sign = /[,+;=#"<>\n]/.exec(value)?.[0] ?? (value.includes("\\") ? "\\" : undefined);
  if (sign) return `it holds ${SIGN_NAMES[sign]}`;
  return value ? "it has white space at an end, or doubled" : "it is empty";
}

function reasonFor(own: PrintedItem, spelling: string, { row }: Printout): string | undefined {
  const { value, spelling: right } = own;
  if (own.isCut) return "it cuts the name off there";
  if (DUMP.test(right) && DUMP.test(spelling)) {
    const isAlike = right.toLowerCase() === spelling.toLowerCase();
    return isAlike ? "the letter case of the hex differs" : "the hex is of another string type";
  }
  if (row.syntax.hasQuotes && right.startsWith('"') && !spelling.startsWith('"')) {
    return `${titleOf(own)} needs quotes, since ${whyQuoted(value)}`;
  }
  const escaped = /\\(.)/.exec(right)?.[1];
  if (spelling === value && escaped && escaped in SIGN_NAMES && right !== value) {
    return `${SIGN_NAMES[escaped]} needs a backslash before it`;
  }
  if (escaped && spelling === right.replaceAll("\\", "\\\\")) return "its backslashes are doubled";
  if (escaped && spelling === withoutBackslashes(right)) {
    return "if the backslashes were lost in a string literal, double them there";
  }
}

export function otherSpelling(own: PrintedItem, written: WrittenItem, printout: Printout): string {
  const both = contrast(own.spelling, written.spelling);
  const reason = reasonFor(own, written.spelling, printout);
  const fault = `${printout.dialect} writes the value of ${titleOf(own)} as ${both}`;
  return reason ? `${fault}; ${reason}` : fault;
}

export function otherOrder(
  first: PrintedItem,
  second: PrintedItem,
  isReversed: boolean,
  { dialect }: Printout,
): string {
  const order = isReversed ? "reverse" : "another";
  return `The text is in ${order} order: ${dialect} puts ${titled(first)} before ${titled(second)}`;
}

export function otherGrouping(own: PrintedItem, separator: string, { dialect }: Printout): string {
  const [right, wrong] = showBoth(own.separator, separator);
  return `The RDNs differ: ${dialect} puts ${right} before ${titled(own)}, not ${wrong}`;
}

export function otherStart(lead: string, right: string, { dialect }: Printout): string {
  if (right === "/" && !lead) return `The first slash is missing: ${dialect} starts with "/"`;
  return `${dialect} starts with ${right ? show(right) : "a label"}, not ${
    lead ? show(lead) : "a label"
  }`;
}

export function otherSeparator(separator: string, right: string, { dialect }: Printout): string {
  return `${dialect} separates attributes with ${contrast(right, separator)}`;
}

export function otherEquals(equals: string, { dialect, row }: Printout): string {
  return `${dialect} follows a label with ${contrast(row.punctuation.equals, equals)}`;
}

/** For what no attribute accounts for. */
export function otherText(text: string, printout: Printout): string {
  return `${printout.dialect} writes ${contrast(printout.text, text)}`;
}
