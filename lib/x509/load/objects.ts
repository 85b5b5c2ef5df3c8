/** Every certificate, request, CRL and bare Name in an input, one at a time. */

import { type Bytes, toBytes } from "../../arguments.ts";
import { type Element, encoding, tooLarge } from "../../der/reader.ts";
import { attempt, DnError } from "../../error.ts";
import { type Document, elementAfter, type Located, type Place } from "../../input/der.ts";
import { documentsIn } from "../../input/documents.ts";
import { INPUT, unreadable } from "../../input/errors.ts";
import type { More, Stream } from "../../input/stream.ts";
import { walk } from "../../name/walk.ts";
import { identifyFirst, identifySigned } from "./identify.ts";
import { type Named, type Outline, trustOutline } from "./outline.ts";
import { isBundle, membersOf } from "./pkcs7.ts";

/** An object or the error in its place. Reading goes on after an error. */
export interface Item {
  readonly object: Outline | DnError;
  readonly place: Place;
  /** The bytes of a PKCS#12 store, which `object` refuses and the command opens. */
  readonly pkcs12?: Uint8Array;
}

/** The PEM label does not bind the members of a bundle: Windows calls one CERTIFICATE. */
function bundleItems(root: Element, place: Place): Item[] {
  const items: Item[] = [];
  const error = attempt(() => {
    for (const member of membersOf(root)) {
      items.push({ object: attempt(() => identifySigned(member)), place });
    }
  });
  if (error) items.push({ object: error, place });
  return items;
}

/** What one element holds: one object, or the members of a bundle. */
function elementItems({ root, offset }: Located, document: Document): Item[] {
  const place = document.place ?? { unit: "byte", position: offset };
  if (root instanceof DnError) return [{ object: root, place, pkcs12: document.pkcs12 }];
  if (isBundle(root)) return bundleItems(root, place);
  const object = attempt(() => offset === 0 ? identifyFirst(root) : identifySigned(root));
  if (object instanceof DnError) {
    // PKCS#12 is the only DER that is refused with this code.
    const pkcs12 = object.code === "UNSUPPORTED_INPUT" ? encoding(root) : undefined;
    return [{ object, place, pkcs12 }];
  }
  if (!document.labelKind || document.labelKind === object.kind) return [{ object, place }];
  const cause = `the PEM label is not that of a ${object.kind}`;
  return [{ object: unreadable("INVALID_PEM", cause), place }];
}

/** Passes over an empty bundle, or trust settings, which go to the object `before`. Else false. */
function passOver({ root }: Located, before: Item | undefined): boolean {
  if (root instanceof DnError) return false;
  if (isBundle(root)) return attempt(() => membersOf(root).next().done) === true;
  const trust = attempt(() => trustOutline(root));
  if (!trust || trust instanceof DnError) return false;
  const object = before?.object;
  if (!(object instanceof DnError) && object?.kind === "certificate") object.trust ??= trust;
  return true;
}

class ItemReader {
  readonly #more: More<Document> | undefined;
  #document: Document;
  /** The next element of that document, if it has one left. */
  #element: Located | undefined;

  constructor({ head, more }: Stream<Document>) {
    this.#more = more;
    this.#document = head;
    this.#element = head.first;
  }

  /** The items of the first element that has any. */
  first(): Item[] {
    const items = this.next();
    if (items) return items;
    throw unreadable("NO_CERTIFICATE", "it is PKCS#7 with no certificate or CRL");
  }

  /** Those of the next. It asks for no document before the items of the last have been given. */
  next(): Item[] | undefined {
    for (;;) {
      const element = this.#element ?? this.#openNextDocument();
      if (!element) return undefined;
      const items = elementItems(element, this.#document);
      let next = elementAfter(element, this.#document);
      while (next && passOver(next, items.at(-1))) next = elementAfter(next, this.#document);
      this.#element = next;
      if (items.length) return items;
    }
  }

  #openNextDocument(): Located | undefined {
    const document = this.#more?.();
    if (document) this.#document = document;
    return document?.first;
  }
}

/** The objects in these documents: at least one. */
export function* itemsOf(documents: Stream<Document>): Generator<Item> {
  const reader = new ItemReader(documents);
  for (let items: Item[] | undefined = reader.first(); items; items = reader.next()) yield* items;
}

/** The documents of a caller's input. It throws if the whole input is at fault. */
export function readInput(input: Bytes | string): Stream<Document> {
  const checked = typeof input === "string" ? input : toBytes(input, "input", "bytes or a string");
  if (checked.length > INPUT.limit) throw tooLarge(INPUT);
  return documentsIn(checked);
}

/** The object of an item, or else its error thrown. */
export function objectOf({ object }: Item): Outline {
  if (object instanceof DnError) throw object;
  return object;
}

/** The first object of a caller's input. */
export function firstObject(input: Bytes | string): Outline {
  return objectOf(new ItemReader(readInput(input)).first()[0]);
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
