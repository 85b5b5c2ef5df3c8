/** Words the answer of `--match`. */

import { utf8Bytes } from "../../bytes.ts";
import type { Dialect } from "../../dialects/mod.ts";
import { asText, escapeControls } from "../io/terminal.ts";
import { show } from "./dialects.ts";
import type { Which } from "./field.ts";

export interface Verdict {
  readonly text: string;
  readonly which: Which;
  /** The dialect of `--as`. */
  readonly wanted: Dialect | undefined;
  readonly matches: boolean;
  /** The programs that print exactly the text. */
  readonly dialects: readonly Dialect[];
  /** What differs, if none does. */
  readonly differences: readonly { readonly message: string }[];
  /** The object's other name, if that is what the text spells. */
  readonly mistaken: Which | undefined;
  /** The string to write, and the programs that print it. */
  readonly use: string;
  readonly useFor: readonly Dialect[];
}

/** One line of characters that each take one column: Latin, Greek and Cyrillic, with no accent apart. */
const EVEN_WIDTH = /^[ -~\xa0-\xac\xae-\u02ff\u0370-\u0482]*$/;

function listed(dialects: readonly Dialect[]): string {
  return dialects.join(", ").replace(/, (?=[^,]*$)/, " and ");
}

function printedBy(dialects: readonly Dialect[], which: Which): string {
  return `the text is the ${which} as printed by ${listed(dialects)}`;
}

function findings({ which, wanted, dialects, differences, mistaken }: Verdict): string[] {
  if (dialects.length) return [`No match for ${wanted}: ${printedBy(dialects, which)}.`];
  if (mistaken) return [`No match: the text is the ${mistaken}, not the ${which}.`];
  const items = differences.map(({ message }) => `  - ${message}`);
  return [`No match: no program prints the ${which} as this text.`, ...items];
}

/** A line with a mark under the first difference, where columns can be counted. */
function pointer(textRow: string, useRow: string, from: number): string {
  const [text, use] = [textRow, useRow].map((row) => asText(row).trimEnd());
  let at = from;
  while (at < use.length && text[at] === use[at]) at++;
  const canCount = EVEN_WIDTH.test(use.slice(0, at)) && !use.includes("\n");
  return canCount ? `${" ".repeat(at)}^\n` : "";
}

function sideBySide({ text, use, useFor: [dialect] }: Verdict): string {
  const [textLabel, useLabel] = ["  text: ", "  use:  "];
  const textRow = show(textLabel, text, dialect);
  const useRow = show(useLabel, use, dialect);
  return textRow + useRow + pointer(textRow, useRow, useLabel.length);
}

/** Whole lines, with one character for each byte. */
export function report(verdict: Verdict): string {
  const { matches, which, wanted, useFor } = verdict;
  if (matches) return `Match: ${printedBy(useFor, which)}.\n`;
  const prose = findings(verdict);
  if (!wanted) {
    prose.push(`The string to use is that of ${listed(useFor)}. For another, give --as.`);
  }
  const shown = prose.map((line) => `${escapeControls(utf8Bytes(line))}\n`);
  return shown.join("") + sideBySide(verdict);
}
