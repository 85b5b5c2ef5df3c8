/** Reads the one object that `x509`, `req` or `crl` works on. */

import { checkNames, objectOf } from "../../x509/load/objects.ts";
import type { Kind, SignedOutline } from "../../x509/load/outline.ts";
import { blocksOf } from "../io/block_reader.ts";
import { InputFile } from "../io/input_file.ts";
import type { Options } from "../options/options.ts";

/** The first object of a kind. A damaged one before it is an error. */
function firstOf(kind: Kind, input: InputFile): SignedOutline {
  let other;
  for (const item of input.items(blocksOf)) {
    const object = checkNames(objectOf(item));
    if (object.kind === kind) return object as SignedOutline;
    other = object.kind;
  }
  throw new Error(`Cannot read input: it holds a ${other}, but no ${kind}`);
}

export async function readObject(
  kind: Kind,
  file: string,
  options: Options,
): Promise<SignedOutline> {
  const input = new InputFile(file, options.inform);
  try {
    return firstOf(kind, input);
  } catch (error) {
    const { adviseScan } = await import("../scan/search.ts");
    const advice = kind === "certificate" && adviseScan(input.head);
    throw advice ? new Error(`${(error as Error).message}; ${advice}`) : error;
  }
}
