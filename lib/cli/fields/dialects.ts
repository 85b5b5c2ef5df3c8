/** `--as`: `-subject` and `-issuer` as another program prints them, or as every program does. */

import { utf8Bytes } from "../../bytes.ts";
import { type Dialect, DIALECTS, printAs } from "../../dialects/mod.ts";
import { attempt, DnError } from "../../error.ts";
import { escapeControls } from "../io/terminal.ts";
import { type Answer, type FieldTable, lines, type Settings, type Which } from "./field.ts";
import { nameFields } from "./names.ts";

/** Its line breaks part the RDNs. It escapes those of a value. */
const MULTILINE: Dialect = "node";
const ID_WIDTH = Math.max(...DIALECTS.map(({ length }) => length));
const ESCAPED = "control characters are shown as \\XX; --json gives the exact string";

/** Each program's string for a name, or its refusal. */
export function stringsOf(name: Uint8Array): Map<Dialect, string | DnError> {
  return new Map(DIALECTS.map((dialect) => [dialect, attempt(() => printAs(name, dialect))]));
}

function linesOf(text: string, dialect: Dialect): string[] {
  const bytes = utf8Bytes(text);
  return dialect === MULTILINE ? bytes.split("\n") : [bytes];
}

/** A string after a label, with any later lines under its first. */
export function show(label: string, text: string, dialect: Dialect): string {
  const lineBreak = `\n${" ".repeat(label.length)}`;
  return `${label}${linesOf(text, dialect).map(escapeControls).join(lineBreak)}\n`;
}

/** Warns against copying a string that is not shown as it is. */
export function noteOn(
  text: string,
  dialect: Dialect,
  { isGuarded }: Settings,
): string | undefined {
  const isAltered = linesOf(text, dialect).some((line) => escapeControls(line) !== line);
  return isGuarded && isAltered ? ESCAPED : undefined;
}

function table(name: Uint8Array, which: Which): Answer {
  const strings = [...stringsOf(name)];
  const rows = strings.map(([dialect, text]) => {
    const cell = text instanceof DnError ? `(${text.message})` : text;
    return show(`  ${dialect.padEnd(ID_WIDTH)}  `, cell, dialect);
  });
  const values = strings.map(([dialect, text]) => [dialect, text instanceof DnError ? null : text]);
  return lines(`${which}:\n${rows.join("")}`, () => Object.fromEntries(values));
}

function nameAnswer(name: Uint8Array, which: Which, settings: Settings): Answer {
  const dialect = settings.as!;
  if (dialect === "all") return table(name, which);
  const text = printAs(name, dialect);
  const answer = lines(show(settings.isBare ? "" : `${which}=`, text, dialect), () => text);
  return { ...answer, note: noteOn(text, dialect, settings) };
}

export const FIELDS: FieldTable = nameFields(nameAnswer);
