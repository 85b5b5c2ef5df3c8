/** The ways to make a row of the table of extensions. */

import { nothing } from "../../../asn1/primitives.ts";
import { decodeInside, type Type } from "../../../asn1/types.ts";
import type { Element } from "../../../der/reader.ts";
import type { Page } from "../page.ts";
import { unprintable } from "../strings.ts";

/**
 * Decodes the value of an extension, and gives what writes it, or `undefined` if it is malformed.
 * The writer leaves its last line open. It throws where OpenSSL fails to print.
 */
export type Printer = (value: Element) => ((page: Page, indent: number) => void) | undefined;

/** By OpenSSL's short name for the extension. */
export type Printers = Readonly<Record<string, Printer>>;

/** For a value with a layout of its own. */
export function withLayout<T>(
  type: Type<T>,
  write: (page: Page, indent: number, value: T) => void,
): Printer {
  return (string) => {
    const value = decodeInside(type, string);
    return value === undefined ? undefined : (page, indent) => write(page, indent, value);
  };
}

/** For a value that is one line. */
export function oneLine<T>(type: Type<T>, toText: (value: T, page: Page) => string): Printer {
  return withLayout(type, (page, indent, value) => page.startLine(indent, toText(value, page)));
}

/** For a list with commas between its items. */
export function commaList<T>(type: Type<T>, toItems: (value: T, page: Page) => string[]): Printer {
  return withLayout(type, (page, indent, value) => {
    const items = toItems(value, page);
    if (items.length) page.startLine(indent, items.join(", "));
    else page.line(indent, "<EMPTY>");
  });
}

/** For a list with an item on each line. */
export function lineList<T>(type: Type<T>, toItems: (value: T, page: Page) => string[]): Printer {
  return withLayout(type, (page, indent, value) => {
    const items = toItems(value, page);
    if (items.length) page.separated(items, (item) => page.startLine(indent, item));
    else page.line(indent, "<EMPTY>");
  });
}

/** For an extension whose value is NULL. */
export const nullValue: Printer = oneLine(nothing, () => "NULL");

/** OpenSSL fails to print most values that are empty. */
export function nonEmpty<T extends { length: number }>(items: T): T {
  if (items.length) return items;
  throw unprintable("an extension is empty");
}
