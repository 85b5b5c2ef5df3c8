/** Reads the values of options. */

import { attempt, DnError, quote } from "../../error.ts";
import { nameopt } from "../../format/nameopt.ts";
import type { DateForm } from "../../x509/validity.ts";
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

export function readFlags(lists: string[]): number {
  return usable(() => nameopt(...lists));
}
