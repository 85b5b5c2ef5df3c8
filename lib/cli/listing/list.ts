/** Plain `dnprint`: every object of every file, one at a time. */

import { utf8Bytes } from "../../bytes.ts";
import type { X509Object } from "../../x509/identify.ts";
import { checkNames, type Item, itemsIn, nameDer, objectOf } from "../../x509/objects.ts";
import { parseName } from "../../parse/parse_name.ts";
import { FIELDS, inOrder, printField, printName } from "../fields/outline.ts";
import { jsonLine } from "./json.ts";
import type { Options } from "../options/parse.ts";
import { type Sink, warn, withOutput } from "../io/sink.ts";
import { fileLabel, readItems } from "../io/input_file.ts";
import { visible } from "../io/errno.ts";
import { expiresWithin } from "../../x509/validity.ts";

interface Run {
  readonly options: Options;
  readonly sink: Sink;
  failed: boolean;
  expiring: boolean;
}

/** The fields to print of one object: those asked for that it has. Having none is an error. */
function fieldsOf({ kind }: X509Object, { fields, json }: Options): string[] {
  const asked = fields.length
    ? inOrder(fields)
    : json || kind === "CRL"
    ? ["subject", "issuer"]
    : ["subject"];
  const names = asked.filter((name) => FIELDS[name].of.includes(kind));
  if (names.length) return names;
  throw new Error(`Cannot read ${asked[0]}: a ${kind} has no ${asked.join(" or ")}`);
}

function render(found: X509Object, file: string | null, index: number, options: Options): string {
  const names = fieldsOf(found, options);
  if (options.json) {
    return jsonLine({ file, index, kind: found.kind.toLowerCase() }, found, names, options);
  }
  if (file === null && !options.fields.length) {
    return `${printName(nameDer(found, "subject"), options.flags)}\n`;
  }
  const text = names.map((name) =>
    printField(FIELDS[name], FIELDS[name].value(found, options), options)
  ).join("");
  if (options.files.length < 2) return text;
  const prefix = utf8Bytes(`${visible(fileLabel(file!))}: `);
  return text.replace(/[^\n]*\n/g, (line) => prefix + line);
}

/** Gives the result of `action`, or reports its error and gives `undefined`. */
function attempt<T>(run: Run, place: () => string, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    run.failed = true;
    run.sink.flush();
    warn(`${place()}: ${(error as Error).message}`);
  }
}

/** Prints the items of a file, or with no file, of `--name`. */
function listItems(run: Run, file: string | null, items: Generator<Item>): void {
  const { options, sink } = run, label = fileLabel(file ?? "--name");
  let index = 0;
  const advance = (): Item | undefined => attempt(run, () => label, () => items.next().value);
  for (let item = advance(); item; item = advance()) {
    const { unit, position } = item.place;
    index++;
    const text = attempt(run, () => `${label}: object ${index} at ${unit} ${position}`, () => {
      const found = checkNames(objectOf(item));
      if (found.kind === "certificate" && options.fields.includes("checkend")) {
        run.expiring = expiresWithin(found, options.checkend) || run.expiring;
      }
      return render(found, file, index, options);
    });
    sink.write(text ?? "");
  }
}

function* nameItems(text: string, format: number | undefined): Generator<Item> {
  yield* itemsIn(parseName(text, format));
}

/** Lists all that the options name, and gives the exit status. */
export function list(options: Options): number {
  const { names, files, from, inform } = options;
  let status = 0;
  withOutput(options.out, (sink) => {
    const run: Run = { options, sink, failed: false, expiring: false };
    for (const text of names) listItems(run, null, nameItems(text, from));
    for (const file of names.length || files.length ? files : ["-"]) {
      listItems(run, file, readItems(file, inform));
    }
    status = Number(run.failed || run.expiring);
    return !run.failed;
  });
  return status;
}
