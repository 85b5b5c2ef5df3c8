/** `--name` and `--names`: names given as text. */

import { attempt, DnError } from "../../error.ts";
import { doubtAbout } from "../../parse/doubts.ts";
import { parseName } from "../../parse/parse_name.ts";
import { firstObject } from "../../x509/load/objects.ts";
import type { Outline } from "../../x509/load/outline.ts";
import { chunksOf, reading } from "../io/input_file.ts";
import { type Line, linesOf } from "../io/lines.ts";
import type { Options } from "../options/options.ts";
import type { Entry, Source } from "./source.ts";

/** Reads a name, and says how if the text leaves a doubt. */
type Reader = (text: string) => { object: Outline; note?: string };

/** What joining files or an old editor leaves around a line: a byte-order mark, or Ctrl-Z. */
// deno-lint-ignore no-control-regex
const LEFTOVERS = /^\ufeff|\x1a$/g;
/** So many bytes tell UTF-16 from UTF-8. */
const TELLING_BYTES = 2;
const NOT_UTF8 = "Cannot parse name: the line is not UTF-8; save the file as UTF-8 or UTF-16";

function noteOn(text: string): string | undefined {
  const doubt = doubtAbout(text);
  const options = doubt?.formats.map((format) => `--from ${format}`).join(" or ");
  return doubt && `read as ${doubt.read}; if OpenSSL printed it, give ${options}`;
}

/** Each note is given once, however many names deserve it. */
function readerOf({ from }: Options): Reader {
  if (from) return (text) => ({ object: firstObject(from(text)) });
  const given = new Set<string | undefined>();
  return (text) => {
    const object = firstObject(parseName(text));
    const note = noteOn(text);
    if (given.has(note)) return { object };
    given.add(note);
    return { object, note };
  };
}

function entryOf({ number, text }: Line, read: Reader): Entry | undefined {
  const place = { unit: "line", position: number } as const;
  if (text === undefined) return { object: new DnError("NOT_UTF8", NOT_UTF8), place };
  const name = text.replace(LEFTOVERS, "");
  if (!name.trim()) return undefined;
  const reading = attempt(() => read(name));
  return reading instanceof DnError ? { object: reading, place } : { ...reading, place };
}

function* pausing(chunks: Iterable<Uint8Array>, pause: () => void): Generator<Uint8Array> {
  for (const chunk of chunks) {
    yield chunk;
    pause();
  }
}

function* entriesIn(file: string, read: Reader, pause: () => void): Generator<Entry> {
  const chunks = reading(file, (fd) => chunksOf(fd, ({ length }) => length >= TELLING_BYTES));
  for (const line of linesOf(pausing(chunks, pause))) {
    const entry = entryOf(line, read);
    if (entry) yield entry;
  }
}

export function sourcesOf(options: Options): Source[] {
  const read = readerOf(options);
  const place = { unit: "line", position: 1 } as const;
  const names = options.names.map((text): Source => {
    return { file: null, entries: () => [{ ...read(text), place }] };
  });
  const files = options.nameFiles.map((file): Source => {
    return { file, isByLine: true, entries: (pause) => entriesIn(file, read, pause) };
  });
  return [...names, ...files];
}
