/** What `dnprint x509`, `req` and `crl` share: one object, written as `openssl` writes it. */

import type { Kind, Named } from "../../x509/load/outline.ts";
import { type Answer, guarded, type Settings, streamed } from "../fields/field.ts";
import { openerFor } from "../fields/load.ts";
import { bufferOf, labelOf } from "../io/input_file.ts";
import { mayBeTerminal, withOutput } from "../io/output_file.ts";
import { writePem } from "../io/pem.ts";
import { tell } from "../io/sink.ts";
import type { Options } from "../options/options.ts";
import { readObject } from "./read_object.ts";

/** The answers by where they go. All are in hand before the first is written. */
export interface Reply {
  /** These stay on stdout even when there is an `-out` file. */
  readonly toStdout?: readonly Answer[];
  /** Without these, not even an empty file is written. */
  readonly toOut?: readonly Answer[];
}

export interface Command {
  readonly kind: Kind;
  /** It gets the loaded object, or a mere outline if it is only to print names. */
  reply(object: Named, settings: Settings): Promise<Reply>;
}

/** Files and pipes get OpenSSL's very bytes, and a terminal gets no control among them. */
export function settingsFor(path: string, options: Options): Settings {
  return { ...options, isGuarded: mayBeTerminal(path) };
}

/** The object itself, in the form of `-outform`. */
export function encoded(der: Uint8Array, label: string, settings: Settings): Answer {
  if (settings.outform !== "DER") return streamed((write) => writePem(label, der, write));
  return streamed((write) => write(guarded(bufferOf(der).toString("latin1"), settings)));
}

function needsWholeObject({ noout, verify, trustEdits }: Options): boolean {
  return !noout || verify === true || trustEdits !== undefined;
}

async function replyOf({ kind, reply }: Command, options: Options): Promise<Reply> {
  const file = options.files.at(-1) ?? "-";
  try {
    const open = await openerFor(options.asked, needsWholeObject(options));
    const object = open(await readObject(kind, file, options));
    return await reply(object, settingsFor(options.out, options));
  } catch (error) {
    throw new Error(`${labelOf(file)}: ${(error as Error).message}`);
  }
}

function write(path: string, answers: readonly Answer[]): void {
  withOutput(path, (sink) => {
    for (const { print } of answers) print((text) => sink.write(text));
    return true;
  });
}

/** Runs a command, and gives its exit status. */
export async function standIn(command: Command, options: Options): Promise<number> {
  const { toStdout = [], toOut } = await replyOf(command, options);
  write("-", toStdout);
  if (toOut) write(options.out, toOut);
  const answers = [...toStdout, ...toOut ?? []];
  for (const { note } of answers) if (note) tell(note);
  return answers.some(({ isNegative }) => isNegative) ? 1 : 0;
}
