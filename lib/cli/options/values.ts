/** Reads the values of options. */

import type { Dialect } from "../../dialects/mod.ts";
import { attempt, DnError, quote } from "../../error.ts";
import { nameopt } from "../../format/nameopt.ts";
import type { DateForm } from "../../x509/load/validity.ts";
import { type Form, type Options, UsageError } from "./options.ts";

/** A number as C reads it, where a leading 0 means octal. */
const C_NUMBER = /^(?<sign>[+-]?)(?<digits>0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i;

/** The result of an action on the value of an option, where a DnError means wrong usage. */
function usable<T>(action: () => T): T {
  const result = attempt(action);
  if (result instanceof DnError) throw new UsageError(result.message);
  return result;
}

export function readForm(value: string): Form {
  if (/^(d|der)$/i.test(value)) return "DER";
  if (/^(p|pem)$/i.test(value)) return "PEM";
  throw new UsageError(`the form ${quote(value)} is neither DER nor PEM`);
}

export function readDateForm(value: string): DateForm {
  const form = value.toLowerCase();
  if (form === "rfc_822" || form === "iso_8601") return form;
  throw new UsageError(`the date format ${quote(value)} is neither rfc_822 nor iso_8601`);
}

export function readSeconds(value: string): number {
  const number = C_NUMBER.exec(value)?.groups;
  if (!number) throw new UsageError(`-checkend needs a number of seconds, not ${quote(value)}`);
  const magnitude = Number(number.digits.replace(/^0(?=\d)/, "0o"));
  return number.sign === "-" ? -magnitude : magnitude;
}

export async function addCertopt(options: Options, list: string): Promise<void> {
  const { certopt } = await import("../../x509/text/certopt.ts");
  options.certopts.push(list);
  options.certopt = usable(() => certopt(...options.certopts));
}

/** `otherwise` is what else the option takes. */
async function readDialect(id: string, otherwise: string): Promise<Dialect> {
  const { DIALECTS } = await import("../../dialects/mod.ts");
  const dialect = DIALECTS.find((dialect) => dialect === id.toLowerCase());
  if (dialect) return dialect;
  throw new UsageError(`${quote(id)} is none of the dialects ${DIALECTS.join(", ")}; ${otherwise}`);
}

export async function setAs(options: Options, id: string): Promise<void> {
  options.as = id === "all" ? id : await readDialect(id, "--as all shows them all");
}

/** No word of `-nameopt` is the id of a dialect. */
export async function setFrom(options: Options, format: string): Promise<void> {
  const flags = attempt(() => nameopt(format));
  if (flags instanceof DnError) {
    const dialect = await readDialect(format, `nor is it a -nameopt list. ${flags.message}`);
    const { parseAs } = await import("../../dialects/mod.ts");
    options.from = (text) => parseAs(text, dialect);
  } else {
    const { parseName } = await import("../../parse/parse_name.ts");
    options.from = (text) => parseName(text, flags);
  }
}

/** An unset variable must not match an empty name, nor a second text hide the first. */
export function setMatch(options: Options, text: string): void {
  if (!text) throw new UsageError("--match needs a text, and got an empty one");
  if (options.match) throw new UsageError("--match takes one text");
  options.match = text;
}

export function readFlags(lists: string[]): number {
  return usable(() => nameopt(...lists));
}
