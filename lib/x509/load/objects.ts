/** Every certificate, request, CRL and bare Name in an input, one at a time. */

import { type Bytes, toBytes } from "../../arguments.ts";
import { type Element, encoding, tooLarge } from "../../der/reader.ts";
import { attempt, DnError } from "../../error.ts";
import { type Document, documentsIn, type Place } from "../../input/documents.ts";
import { INPUT, unreadable } from "../../input/errors.ts";
import { walk } from "../../name/walk.ts";
import { identifyFirst, identifyLater, identifyMember } from "./identify.ts";
import type { Named, Outline, TrustOutline } from "./outline.ts";
import { isBundle, membersOf } from "./pkcs7.ts";

/** An object or the error in its place. Reading goes on after an error. */
export interface Item {
  readonly object: Outline | DnError;
  readonly place: Place;
}

type Reading = Outline | TrustOutline | DnError;

/** What one element holds. The PEM label does not bind a bundle: Windows calls one CERTIFICATE. */
function readElement(root: Element, isFirst: boolean, { holds }: Document): Reading[] {
  const readings: Reading[] = [];
  const error = attempt(() => {
    if (isBundle(root)) {
      for (const member of membersOf(root)) readings.push(attempt(() => identifyMember(member)));
      return;
    }
    const object = isFirst ? identifyFirst(root) : identifyLater(root);
    if (holds && object.kind !== holds && object.kind !== "trust") {
      throw unreadable("INVALID_PEM", `the PEM label is not that of a ${object.kind}`);
    }
    readings.push(object);
  });
  if (error) readings.push(error);
  return readings;
}

function attach(trust: TrustOutline, { object }: Item): void {
  if (!(object instanceof DnError) && object.kind === "certificate") object.trust ??= trust;
}

/** The objects in these documents. It asks for no document before it is done with the last. */
export function* itemsOf(documents: Iterable<Document>): Generator<Item> {
  let isEmpty = true;
  for (const document of documents) {
    // An item waits for the element after it, which may hold its trust settings.
    let waiting: Item | undefined;
    for (let next; (next = document.elements.next());) {
      const { root, offset } = next;
      const place = document.place ?? { unit: "byte", position: offset };
      const readings = root instanceof DnError ? [root] : readElement(root, offset === 0, document);
      for (const object of readings) {
        if (object instanceof DnError || object.kind !== "trust") {
          if (waiting) yield waiting;
          waiting = { object, place };
        } else if (waiting) attach(object, waiting);
      }
    }
    if (!waiting) continue;
    isEmpty = false;
    yield waiting;
  }
  if (isEmpty) throw unreadable("NO_CERTIFICATE", "it is PKCS#7 with no certificate or CRL");
}

/** The items of a caller's input: at least one. It throws if the whole input is at fault. */
export function itemsIn(input: Bytes | string): Generator<Item> {
  const checked = typeof input === "string" ? input : toBytes(input, "input", "bytes or a string");
  if (checked.length > INPUT.limit) throw tooLarge(INPUT);
  return itemsOf(documentsIn(checked));
}

/** The object of an item, or else its error thrown. */
export function objectOf({ object }: Item): Outline {
  if (object instanceof DnError) throw object;
  return object;
}

/** The first object of a caller's input. */
export function firstObject(input: Bytes | string): Outline {
  return objectOf(itemsIn(input).next().value);
}

/** The object, once its names have passed the checks that OpenSSL makes on loading. */
export function checkNames<T extends Named>(object: T): T {
  if (object.subject) walk(object.subject);
  if (object.issuer) walk(object.issuer);
  return object;
}

/** One name of an object, which must have it. */
export function nameIn(object: Named, which: "subject" | "issuer"): Element {
  const name = object[which];
  if (name) return name;
  throw unreadable("NO_SUCH_NAME", `a ${object.kind} has no ${which}`);
}

/** A view of the DER of that name. */
export function nameDer(object: Named, which: "subject" | "issuer"): Uint8Array {
  return encoding(nameIn(object, which));
}
