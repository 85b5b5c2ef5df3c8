/** `--match`: whether a text is a program's string for a name, and if not, what to write. */

import { utf8Bytes } from "../../bytes.ts";
import { type Dialect, explain, type Explanation } from "../../dialects/mod.ts";
import type { Setting } from "../../dialects/products/settings.ts";
import { printEx } from "../../format/print_ex.ts";
import { nameDer } from "../../x509/load/objects.ts";
import type { Named } from "../../x509/load/outline.ts";
import { wantsColour, widthFor } from "../io/screen.ts";
import { STDOUT } from "../io/sink.ts";
import { isAsked } from "../options/common.ts";
import { stringsOf, wantedOf } from "./dialects.ts";
import { type Answer, type FieldTable, lines, type Settings, type Which } from "./field.ts";
import { report, type Verdict } from "./verdict.ts";

const OTHER: Readonly<Record<Which, Which>> = { subject: "issuer", issuer: "subject" };

/** A common slip: the issuer's name where the subject's belongs, or the other way round. */
function isOtherName(object: Named, which: Which, text: string): boolean {
  if (!object[OTHER[which]]) return false;
  return [...stringsOf(nameDer(object, OTHER[which])).values()].includes(text);
}

/** Explains what a product reads in its setting, or what was meant, if the escaping is the fault. */
function explainPasted(
  name: Uint8Array,
  pasted: string,
  dialect: Dialect,
  setting: Setting,
): Explanation {
  const { raw, text, fault } = setting.unquote(pasted);
  const [asRead, asMeant] = [text, raw].map((text) => explain(name, text, { dialect }));
  const isUnescaped = asMeant.differences.length < asRead.differences.length;
  const { dialects, differences } = isUnescaped ? asMeant : asRead;
  const faults = [fault, isUnescaped && `The text is not escaped as ${setting.title} must be`]
    .flatMap((message) => message ? { kind: "spelling" as const, message } : []);
  return { dialects, differences: [...faults, ...differences] };
}

/** Which of several objects in a file this is. */
function headingOf(object: Named, { index }: Settings): string | undefined {
  if (index === undefined) return undefined;
  const name = nameDer(object, object.subject ? "subject" : "issuer");
  return `Object ${index}, the ${object.kind} of ${
    printEx(name, "RFC2253,-esc_msb") || "no name"
  }:`;
}

function verdictOn(object: Named, settings: Settings): Verdict {
  const { product, setting } = settings;
  const text = settings.match!;
  const which = isAsked(settings, "issuer") ? "issuer" : "subject";
  const dialect = product?.dialect;
  const name = nameDer(object, which);
  const use = dialect && wantedOf(name, dialect, settings);
  const explanation = dialect && setting
    ? explainPasted(name, text, dialect, setting)
    : explain(name, text, { dialect });
  const inner = setting?.unquote(text).text ?? text;
  const isOther = !explanation.dialects.length && isOtherName(object, which, inner);
  const mistaken = isOther ? OTHER[which] : undefined;
  return {
    ...explanation,
    title: headingOf(object, settings),
    text,
    which,
    product,
    setting,
    mistaken,
    use,
  };
}

function match(object: Named, settings: Settings): Answer {
  const verdict = verdictOn(object, settings);
  const { text, dialects, differences, product, use } = verdict;
  const matches = !differences.length;
  const width = widthFor(settings);
  const screen = {
    width: width ?? Infinity,
    hasColour: width !== undefined && wantsColour(STDOUT),
  };
  const value = (): object => {
    const useFor = product ? [product.dialect] : dialects;
    return { matches, dialects, differences, use: use?.text ?? (matches ? text : null), useFor };
  };
  return {
    ...lines(utf8Bytes(report(verdict, screen)), value),
    isNegative: !matches,
    note: matches ? undefined : use?.note,
  };
}

/** It is of every kind, so that an object without the name is an error and not passed over. */
export const FIELDS: FieldTable = {
  match: { of: ["certificate", "request", "CRL", "name"], isCheck: true, answer: match },
};
