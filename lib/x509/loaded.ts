/** An object with its names checked, and the fields that only the command line needs. */

import type { Element } from "../der/reader.ts";
import { DnError } from "../error.ts";
import type { Item } from "./objects.ts";
import { fieldOf, type Kind, nameIn } from "./identify.ts";
import { walk } from "../name/walk.ts";

export interface Loaded {
  kind: Kind;
  root: Element;
  subject?: Element;
  issuer?: Element;
  serial?: Element;
  validity?: Element;
  key?: Element;
  extensions?: Element;
  alias?: Element;
}

/** The object of an item, once its names have passed the checks that OpenSSL makes on loading. */
export function load([found]: Item): Loaded {
  if (found instanceof DnError) throw found;
  const { kind, root } = found,
    subject = nameIn(found, "subject"),
    issuer = nameIn(found, "issuer");
  if (subject) walk(subject);
  if (issuer) walk(issuer);
  if (kind === "request") return { kind, root, subject, key: fieldOf(found, 2) };
  if (kind !== "certificate") return { kind, root, subject, issuer };
  const [serial, validity, key, extensions] = [1, 4, 6, 9].map((index) => fieldOf(found, index));
  return { kind, root, subject, issuer, serial, validity, key, extensions };
}

/** Adds the alias of the trust settings that come right after a TRUSTED CERTIFICATE. */
export function withAlias(loaded: Loaded, next: Item | undefined): Loaded {
  const trust = next?.[0];
  return trust instanceof DnError || trust?.kind !== "trust"
    ? loaded
    : { ...loaded, alias: fieldOf(trust, 2) };
}
