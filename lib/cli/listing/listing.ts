/** Prints every object of a source, one at a time, and goes on after one that is bad. */

import { utf8Bytes } from "../../bytes.ts";
import type { Kind, X509Object } from "../../x509/identify.ts";
import { checkNames, objectOf } from "../../x509/objects.ts";
import type { Answer, NamedField, Settings, Write } from "../fields/field.ts";
import { labelOf } from "../io/input_file.ts";
import { type Sink, warn, WriteError } from "../io/sink.ts";
import { visible } from "../io/terminal.ts";
import { jsonLine } from "./json.ts";
import type { Entry, Source } from "./source.ts";

/** An entry, and where it is from. */
interface Origin {
  readonly source: Source;
  readonly entry: Entry;
  /** Its number in the source, from 1. */
  readonly index: number;
}

function nameOf({ file }: Source): string {
  return file === null ? "--name" : labelOf(file);
}

function describe({ source, entry, index }: Origin): string {
  const { unit, position } = entry.place;
  if (source.file === null) return nameOf(source);
  const place = source.isByLine ? `line ${position}` : `object ${index} at ${unit} ${position}`;
  return `${nameOf(source)}: ${place}`;
}

/** Starts each line with the prefix, however the text is cut into pieces. */
function prefixing(prefix: string, write: Write): Write {
  let isAtStart = true;
  return (text) => {
    for (const line of text.match(/[^\n]*\n|[^\n]+/g) ?? []) {
      write(isAtStart ? prefix + line : line);
      isAtStart = line.endsWith("\n");
    }
  };
}

export class Listing {
  /** The number of objects that were read. */
  count = 0;
  /** Something could not be read. */
  hasFailed = false;
  /** A check has failed. */
  isNegative = false;

  readonly #fields: NamedField[];
  readonly #settings: Settings;
  readonly #sink: Sink;

  constructor(fields: NamedField[], settings: Settings, sink: Sink) {
    this.#fields = fields;
    this.#settings = settings;
    this.#sink = sink;
  }

  /** No one reads any more, and no check could still change the exit status. */
  get isOver(): boolean {
    if (!this.#sink.isClosed) return false;
    return this.isNegative || this.hasFailed || !this.#fields.some(({ isCheck }) => isCheck);
  }

  list(source: Source): void {
    const countBefore = this.count;
    let index = 0;
    for (const entry of this.#entriesOf(source)) {
      this.#listEntry({ source, entry, index: ++index });
      if (this.isOver) return;
    }
    const advice = this.count === countBefore && source.advice?.();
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
      const object = checkNames(objectOf(origin.entry));
      this.count++;
      this.#listObject(object, origin);
    } catch (error) {
      this.#fail(describe(origin), error);
    }
  }

  #listObject(object: X509Object, origin: Origin): void {
    const answers = new Map<string, Answer>();
    for (const field of this.#fieldsOf(object.kind)) {
      answers.set(field.name, field.answer(object, this.#settings));
    }
    if (this.#settings.json) this.#printJson(object, answers, origin);
    else this.#print(answers, origin);
    for (const { isNegative } of answers.values()) if (isNegative) this.isNegative = true;
    for (const { note } of [origin.entry, ...answers.values()]) {
      if (note) this.#warn(describe(origin), note);
    }
  }

  /** Those of the fields that this kind of object has. Having none is an error. */
  #fieldsOf(kind: Kind): NamedField[] {
    const { asked, json } = this.#settings;
    const fields = this.#fields.filter(({ of }) => of.includes(kind));
    if (fields.length) return asked.length || json ? fields : fields.slice(0, 1);
    const names = this.#fields.map(({ name }) => name);
    throw new Error(`Cannot read ${names[0]}: a ${kind} has no ${names.join(" or ")}`);
  }

  #printJson(object: X509Object, answers: Map<string, Answer>, origin: Origin): void {
    const { source: { file, isByLine }, entry, index } = origin;
    const line = isByLine ? entry.place.position : undefined;
    this.#sink.write(jsonLine({ file, line, index }, object, answers));
  }

  #print(answers: Map<string, Answer>, origin: Origin): void {
    const prefix = this.#prefixOf(origin);
    const write: Write = (text) => this.#sink.write(text);
    for (const { print } of answers.values()) print(prefix ? prefixing(prefix, write) : write);
  }

  #prefixOf({ source, entry }: Origin): string {
    const { scan, files, nameFiles } = this.#settings;
    if (!scan && files.length + nameFiles.length < 2) return "";
    const line = scan ? `:${entry.place.position}` : "";
    return utf8Bytes(`${visible(nameOf(source))}${line}: `);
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
