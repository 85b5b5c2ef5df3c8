/** What `dnprint x509`, `req` and `crl` share: one object, written as `openssl` writes it. */

import { latin1 } from "../../bytes.ts";
import { pem } from "../../x509/encode.ts";
import type { Kind, SignedObject } from "../../x509/identify.ts";
import { checkNames, objectOf } from "../../x509/objects.ts";
import type { Answer } from "../fields/field.ts";
import { labelOf, readItems } from "../io/input_file.ts";
import { withOutput } from "../io/output_file.ts";
import type { Options } from "../options/options.ts";

/** The answers by where they go. All are in hand before the first is written. */
export interface Reply {
  /** These stay on stdout even when there is an `-out` file. */
  readonly toStdout?: readonly Answer[];
  readonly toOut: readonly Answer[];
}

export interface Command {
  readonly kind: Kind;
  reply(object: SignedObject, options: Options): Promise<Reply>;
}

/** The object itself, in the form of `-outform`. */
export function encoded(der: Uint8Array, label: string, { outform }: Options): Answer {
  return { lines: [outform === "DER" ? latin1(der) : `${pem(label, der)}\n`], value: der };
}

/** The first object of a kind. A damaged one before it is an error. */
function firstOf(kind: Kind, file: string, { inform }: Options): SignedObject {
  let other;
  for (const item of readItems(file, inform)) {
    const object = checkNames(objectOf(item));
    if (object.kind === kind) return object as SignedObject;
    other = object.kind;
  }
  throw new Error(`Cannot read input: it holds a ${other}, but no ${kind}`);
}

async function replyOf({ kind, reply }: Command, options: Options): Promise<Reply> {
  const file = options.files.at(-1) ?? "-";
  try {
    return await reply(firstOf(kind, file, options), options);
  } catch (error) {
    throw new Error(`${labelOf(file)}: ${(error as Error).message}`);
  }
}

function write(path: string | undefined, answers: readonly Answer[]): void {
  withOutput(path, (sink) => {
    for (const { lines } of answers) sink.writeAll(lines);
    return true;
  });
}

/** Runs a command, and gives its exit status. */
export async function standIn(command: Command, options: Options): Promise<number> {
  const { toStdout = [], toOut } = await replyOf(command, options);
  write("-", toStdout);
  write(options.out, toOut);
  return toOut.some(({ isNegative }) => isNegative) ? 1 : 0;
}
