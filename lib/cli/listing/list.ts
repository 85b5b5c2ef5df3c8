/** Plain `dnprint`: every object of every file, one at a time. */

import { isatty } from "node:tty";
import type { Kind, X509Object } from "../../x509/identify.ts";
import { checkNames, type Item, objectOf } from "../../x509/objects.ts";
import { CHECKS, loadFields, type NamedField, type Settings } from "../fields/field.ts";
import { help } from "../help.ts";
import { STDIN } from "../io/input_file.ts";
import { withOutput } from "../io/output_file.ts";
import { print, type Sink, STDERR, warn } from "../io/sink.ts";
import { type Asked, type Options, UsageError } from "../options/options.ts";
import { jsonLine, membersOf } from "./json.ts";
import { type Source, sourcesOf } from "./sources.ts";

const BOTH_NAMES: Asked[] = [
  { name: "subject", family: "outline" },
  { name: "issuer", family: "outline" },
];

class Listing {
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

  list(source: Source): void {
    let index = 0;
    for (const item of this.#itemsOf(source)) {
      if (this.#sink.isClosed) return;
      this.#listItem(item, ++index, source);
    }
  }

  *#itemsOf(source: Source): Generator<Item> {
    try {
      yield* source.items();
    } catch (error) {
      this.#report(source.label, error);
    }
  }

  #listItem(item: Item, index: number, source: Source): void {
    let lines;
    try {
      lines = this.#render(checkNames(objectOf(item)), index, source);
    } catch (error) {
      const { unit, position } = item.place;
      return this.#report(`${source.label}: object ${index} at ${unit} ${position}`, error);
    }
    this.#sink.writeAll(lines);
  }

  /** Those of the fields that this kind of object has. Having none is an error. */
  #fieldsOf(kind: Kind): NamedField[] {
    const { asked, json } = this.#settings;
    const fields = this.#fields.filter(({ of }) => of.includes(kind));
    if (fields.length) return asked.length || json ? fields : fields.slice(0, 1);
    const names = this.#fields.map(({ name }) => name);
    throw new Error(`Cannot read ${names[0]}: a ${kind} has no ${names.join(" or ")}`);
  }

  #render(object: X509Object, index: number, { file, prefix }: Source): string[] {
    const settings = this.#settings;
    const fields = this.#fieldsOf(object.kind);
    const answers = fields.map((field) => field.answer(object, settings));
    this.isNegative ||= answers.some(({ isNegative }) => isNegative);
    if (settings.json) {
      const members = fields.map(({ name }, i) =>
        membersOf(object, name, answers[i].value, settings)
      );
      return [
        jsonLine(Object.assign({ file, index, kind: object.kind.toLowerCase() }, ...members)),
      ];
    }
    const pieces = answers.flatMap(({ lines }) => [...lines]);
    return pieces.map((piece) => piece.replace(/[^\n]*\n/g, (line) => prefix + line));
  }

  #report(place: string, error: unknown): void {
    this.hasFailed = true;
    this.#sink.flush();
    warn(`${place}: ${(error as Error).message}`);
  }
}

/** Lists all that the options name, and gives the exit status. */
export async function run(options: Options): Promise<number> {
  const { asked, names, files, from } = options;
  if (names.length ? files.length : from !== undefined) {
    throw new UsageError("--name takes the place of files, and --from goes with --name");
  }
  if (!files.length && !names.length && isatty(STDIN)) {
    print(STDERR, help());
    return 2;
  }
  const fields = await loadFields(asked.length ? asked : BOTH_NAMES, CHECKS);
  const settings = { ...options, isBare: names.length > 0 && !asked.length };
  let status = 0;
  withOutput(options.out, (sink) => {
    const listing = new Listing(fields, settings, sink);
    for (const source of sourcesOf(options)) listing.list(source);
    status = Number(listing.hasFailed || listing.isNegative);
    return !listing.hasFailed;
  });
  return status;
}
