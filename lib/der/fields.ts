/** Reads the fields of a SEQUENCE in the order of its ASN.1. */

import { CONSTRUCTED } from "./ids.ts";
import { type Element, read } from "./reader.ts";

/** Whether an element has this identifier. BER lets a string be constructed, so that bit is free. */
export function hasType(element: Element, id: number): boolean {
  return (element.id | CONSTRUCTED) === (id | CONSTRUCTED);
}

/**
 * A missing field is no error here, since callers try one shape after another. Read every field,
 * then ask {@linkcode Fields.fit} before using any.
 */
export class Fields {
  readonly #parent: Element;
  #at: number;
  #isMissingOne = false;

  constructor(parent: Element) {
    this.#parent = parent;
    this.#at = parent.start;
  }

  /** The next field, if it is of this type or of the `alternative` of a CHOICE. */
  optional(id: number, alternative: number = id): Element | undefined {
    if (this.#isMissingOne || this.#at >= this.#parent.end) return undefined;
    const field = read(this.#parent, this.#at);
    if (!hasType(field, id) && !hasType(field, alternative)) return undefined;
    this.#at = field.next;
    return field;
  }

  /** The next field, whatever its type. */
  next(): Element | undefined {
    if (this.#at >= this.#parent.end) return undefined;
    const field = read(this.#parent, this.#at);
    this.#at = field.next;
    return field;
  }

  /** A field of this type that must be there. The parent stands in for one that is not. */
  required(id: number, alternative: number = id): Element {
    const field = this.optional(id, alternative);
    if (!field) this.#isMissingOne = true;
    return field ?? this.#parent;
  }

  /** Whether every required field was there, and nothing is left over. */
  fit(): boolean {
    return !this.#isMissingOne && this.#at === this.#parent.end;
  }
}
