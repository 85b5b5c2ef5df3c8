/** Prints every object of a source, one at a time, and goes on after one that is bad. */

import { objectOf } from "../../x509/load/objects.ts";
import type { Kind, Named } from "../../x509/load/outline.ts";
import type { Answer, NamedField, Settings, Write } from "../fields/field.ts";
import type { Opener } from "../fields/load.ts";
import { type Sink, warn, WriteError } from "../io/sink.ts";
import { describe, type Entry, nameOf, type Origin, type Source } from "./source.ts";

/** An object, and the answer of each of its fields. */
export interface Row {
  readonly origin: Origin;
  readonly object: Named;
  readonly answers: ReadonlyMap<string, Answer>;
}

/** What is to be printed of each object, and how. */
export interface Plan {
  readonly fields: readonly NamedField[];
  readonly settings: Settings;
  readonly open: Opener;
  printRow(row: Row, settings: Settings, write: Write): void;
  /** Whether to leave out an entry, given the one before it. */
  passesOver?(entry: Entry, previous: Entry): boolean;
}

/** Those of the fields that this kind of object has. Having none is an error. */
function fieldsOf(kind: Kind, { fields, settings }: Plan): NamedField[] {
  const own = fields.filter(({ of }) => of.includes(kind));
  const isFirstEnough = !settings.asked.length && !settings.json;
  if (own.length) return isFirstEnough ? own.slice(0, 1) : own;
  const names = fields.map(({ name }) => name);
  throw new Error(`Cannot read ${names[0]}: a ${kind} has no ${names.join(" or ")}`);
}

function rowOf(origin: Origin, plan: Plan): Row {
  const object = plan.open(objectOf(origin.entry));
  const answers = new Map<string, Answer>();
  for (const { name, answer } of fieldsOf(object.kind, plan)) {
    answers.set(name, answer(object, plan.settings));
  }
  return { origin, object, answers };
}

export class Listing {
  /** The number of objects that were printed. */
  count = 0;
  /** Something could not be read. */
  hasFailed = false;
  /** A check has failed. */
  isNegative = false;

  readonly #plan: Plan;
  readonly #sink: Sink;

  constructor(plan: Plan, sink: Sink) {
    this.#plan = plan;
    this.#sink = sink;
  }

  get status(): number {
    return this.hasFailed || this.isNegative ? 1 : 0;
  }

  /** No one reads any more, and no check could still change the exit status. */
  get isOver(): boolean {
    if (!this.#sink.isClosed) return false;
    return this.status !== 0 || !this.#plan.fields.some(({ isCheck }) => isCheck);
  }

  list(source: Source): void {
    let index = 0;
    let hasObject = false;
    let previous: Entry | undefined;
    for (const entry of this.#entriesOf(source)) {
      index++;
      hasObject ||= !(entry.object instanceof Error);
      const isLeftOut = previous && this.#plan.passesOver?.(entry, previous);
      if (!isLeftOut) this.#listEntry({ source, entry, index });
      previous = entry;
      if (this.isOver) return;
    }
    const advice = !hasObject && source.advice?.();
    if (advice) this.#warn(nameOf(source), advice);
  }

  *#entriesOf(source: Source): Generator<Entry> {
    try {
      yield* source.entries(() => this.#sink.flush());
    } catch (error) {
      this.#fail(nameOf(source), error);
    }
  }

  #listEntry(origin: Origin): void {
    try {
      this.#print(rowOf(origin, this.#plan));
    } catch (error) {
      this.#fail(describe(origin), error);
    }
  }

  #print(row: Row): void {
    const { printRow, settings } = this.#plan;
    printRow(row, settings, (text) => this.#sink.write(text));
    this.count++;
    const answers = [...row.answers.values()];
    this.isNegative ||= answers.some(({ isNegative }) => isNegative);
    for (const { note } of [row.origin.entry, ...answers]) {
      if (note) this.#warn(describe(row.origin), note);
    }
  }

  #fail(place: string, error: unknown): void {
    if (error instanceof WriteError) throw error;
    this.hasFailed = true;
    this.#warn(place, (error as Error).message);
  }

  #warn(place: string, message: string): void {
    this.#sink.flush();
    warn(`${place}: ${message}`);
  }
}
