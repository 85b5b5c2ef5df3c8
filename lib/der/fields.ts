/** Reads the fields of a SEQUENCE in the order of its ASN.1. */

import * as ids from "./ids.ts";
import { copy, type Element, move } from "./reader.ts";

// An engine folds a module's own constants into its code, but loads an import at each use.
const CONSTRUCTED = ids.CONSTRUCTED;

/** Whether an element has this identifier. BER lets a string be constructed, so that bit is free. */
export function hasType(element: Element, id: number): boolean {
  return (element.id | CONSTRUCTED) === (id | CONSTRUCTED);
}

/**
 * A missing field is no error here, since callers try one shape after another. Read every field,
 * then ask {@linkcode Fields.fit} before using any.
 */
export class Fields {
  /** Moves from field to field. Callers get copies. */
  readonly #cursor: Element;
  readonly #end: number;
  #at: number;
  #isMissingOne = false;

  constructor(parent: Element) {
    this.#cursor = copy(parent);
    this.#at = parent.start;
    this.#end = parent.end;
  }

  /** Passes over the next field if it is of this type, or of the `alternative` of a CHOICE. */
  skipOptional(id: number, alternative: number = id): boolean {
    if (this.#isMissingOne || this.#at >= this.#end) return false;
    const field = move(this.#cursor, this.#at, this.#end);
    if (!hasType(field, id) && !hasType(field, alternative)) return false;
    this.#at = field.next;
    return true;
  }

  /** The same for a field that must be there. */
  skip(id: number, alternative: number = id): void {
    if (!this.skipOptional(id, alternative)) this.#isMissingOne = true;
  }

  /** The next field, if it is of this type. */
  optional(id: number, alternative: number = id): Element | undefined {
    return this.skipOptional(id, alternative) ? copy(this.#cursor) : undefined;
  }

  /** A field that must be there. Another element stands in for one that is not. */
  required(id: number, alternative: number = id): Element {
    this.skip(id, alternative);
    return copy(this.#cursor);
  }

  /** The next field, whatever its type. */
  next(): Element | undefined {
    if (this.#at >= this.#end) return undefined;
    this.#at = move(this.#cursor, this.#at, this.#end).next;
    return copy(this.#cursor);
  }

  /** Whether every required field was there, and nothing is left over. */
  fit(): boolean {
    return !this.#isMissingOne && this.#at === this.#end;
  }
}
