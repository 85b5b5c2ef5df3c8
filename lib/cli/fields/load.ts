/** From the options to the fields that they ask for. */

import type { Asked, Family } from "../options/common.ts";
import type { Fields, NamedField } from "./field.ts";
import * as names from "./names.ts";

export const IDENTITY_CHECKS: readonly string[] = ["checkhost", "checkemail", "checkip"];
/** These follow the other fields, wherever their options stand. */
export const CHECKS: readonly string[] = ["checkend", ...IDENTITY_CHECKS];

/** Nearly every run prints a name, and what is imported up front loads sooner. */
const FAMILIES: Record<Family, () => Promise<{ FIELDS: Fields }>> = {
  names: () => Promise.resolve(names),
  dialects: () => import("./dialects.ts"),
  match: () => import("./match.ts"),
  attributes: () => import("./attributes.ts"),
  addresses: () => import("./addresses.ts"),
  outline: () => import("./outline.ts"),
  hashes: () => import("./hashes.ts"),
  text: () => import("./text.ts"),
  checks: () => import("./checks.ts"),
  source: () => import("./c_source.ts"),
};

/**
 * The fields in the order of printing. One that is asked for twice counts where it is last, and
 * those in `closing` end the list, in that order.
 */
export function loadFields(
  asked: readonly Asked[],
  closing: readonly string[],
): Promise<NamedField[]> {
  const all = asked.map(({ name }) => name);
  const once = asked.filter(({ name }, i) => i === all.lastIndexOf(name));
  once.sort((a, b) => closing.indexOf(a.name) - closing.indexOf(b.name));
  return Promise.all(once.map(async ({ name, family }) => {
    const { FIELDS } = await FAMILIES[family]();
    return { ...FIELDS[name], name };
  }));
}
