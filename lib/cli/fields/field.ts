/** What an option prints of an object. All text here has one character for each byte. */

import type { Kind, X509Object } from "../../x509/identify.ts";
import type { Asked, Family, Options } from "../options/options.ts";

export interface Answer {
  /** What is printed, in pieces of whole lines. */
  readonly lines: Iterable<string>;
  /** What `--json` gives. */
  readonly value: unknown;
  /** A check has failed, so the exit status is 1. */
  readonly isNegative?: boolean;
}

export interface Settings extends Options {
  /** A name stands alone, without `subject=`. */
  readonly isBare?: boolean;
}

export interface Field {
  /** The kinds of object that have it. */
  readonly of: readonly Kind[];
  answer(object: X509Object, settings: Settings): Answer;
}

export interface NamedField extends Field {
  readonly name: string;
}

export type Fields = Readonly<Record<string, Field>>;

export const CERTIFICATE: readonly Kind[] = ["certificate"];
export const CRL: readonly Kind[] = ["CRL"];
export const WITH_SUBJECT: readonly Kind[] = ["certificate", "request", "name"];
export const WITH_ISSUER: readonly Kind[] = ["certificate", "CRL"];

/** These follow the other fields, wherever their options stand. */
export const CHECKS: readonly string[] = ["checkend"];

const FAMILIES: Record<Family, () => Promise<{ FIELDS: Fields }>> = {
  outline: () => import("./outline.ts"),
  hashes: () => import("./hashes.ts"),
};

/** One value, after its label if it has one. */
export function single(value: string, label = ""): Answer {
  return { lines: [`${label}${value}\n`], value };
}

/** Any number of values, one a line. */
export function several(values: string[]): Answer {
  return { lines: values.map((value) => `${value}\n`), value: values };
}

/**
 * The fields in the order of printing. One that is asked for twice counts where it is last, and
 * those in `closing` end the list, in that order.
 */
export function loadFields(
  asked: readonly Asked[],
  closing: readonly string[],
): Promise<NamedField[]> {
  const names = asked.map(({ name }) => name);
  const once = asked.filter(({ name }, i) => i === names.lastIndexOf(name));
  once.sort((a, b) => closing.indexOf(a.name) - closing.indexOf(b.name));
  return Promise.all(once.map(async ({ name, family }) => {
    const { FIELDS } = await FAMILIES[family]();
    return { ...FIELDS[name], name };
  }));
}
