/** Every object in an input of any form, as a stream. */

import type { Element } from "../der/reader.ts";
import { DnError } from "../error.ts";
import { decodeBase64, findBadBase64 } from "./base64.ts";
import { elements, isDer } from "./binary.ts";
import { KEY_ALONE, PKCS12, unreadable } from "./errors.ts";
import { type Block, blocks } from "./pem.ts";
import { bundled, type Found, identify, isBundle, type Kind, KIND_NAMES } from "./structure.ts";
import { decode, peek, unwrap } from "./text.ts";

/** An object or the error in its place, and where it starts. Reading goes on after an error. */
export type Item = [object: Found | DnError, unit: "byte" | "line", position: number];

/** Inputs are read in chunks of this size. The first must be whole, since it decides the form. */
export const CHUNK_SIZE = 0x10000;

/** What a block with each label holds, unless it is a bundle: Windows labels those CERTIFICATE. */
const LABELS: readonly [RegExp, Kind][] = [
  [/^(?:(?:X509 |TRUSTED )?CERTIFICATE|PKCS7|PKCS #7 SIGNED DATA|CMS)$/, "certificate"],
  [/^(?:NEW )?CERTIFICATE REQUEST$/, "request"],
  [/^X509 CRL$/, "crl"],
];

const NOTHING =
  "found no certificate, request or CRL: expected DER, base64, or PEM whose BEGIN starts a line";

/** Gives the error that `action` throws as its result. */
function attempt<T>(action: () => T): T | DnError {
  try {
    return action();
  } catch (error) {
    return error as DnError;
  }
}

function* fromElement(root: Element, isFirst: boolean, kind?: Kind): Generator<Found | DnError> {
  try {
    if (!isBundle(root)) {
      const found = identify(root, isFirst);
      if (!kind || found.kind === kind || found.kind === "trust") return yield found;
      throw unreadable("INVALID_PEM", `the PEM label does not fit ${KIND_NAMES[found.kind]}`);
    }
    for (const member of bundled(root)) yield attempt(() => identifySigned(member));
  } catch (error) {
    yield error as DnError;
  }
}

function identifySigned(member: Element): Found {
  const found = identify(member, false);
  if (found.kind !== "trust") return found;
  throw unreadable("INVALID_DER", "the PKCS#7 bundle holds a damaged object", member.at);
}

function* fromDer(head: Uint8Array, rest: Iterator<Uint8Array>, kind?: Kind): Generator<Item> {
  for (const [root, offset] of elements(head, rest)) {
    const objects = root instanceof DnError ? [root] : fromElement(root, offset === 0, kind);
    for (const object of objects) yield [object, "byte", offset];
  }
}

function* fromBlock({ label = "", body, at }: Block): Generator<Item> {
  const kind = LABELS.find(([pattern]) => pattern.test(label))?.[1];
  if (label === "PKCS12") throw unreadable("UNSUPPORTED_INPUT", PKCS12, at);
  if (!kind) {
    if (/CERT/i.test(label)) {
      throw unreadable("INVALID_PEM", "the PEM label is not a known one", at);
    }
    return;
  }
  const bytes = decodeBase64(body);
  if (!bytes) {
    const offset = at + findBadBase64(body);
    throw unreadable(
      "INVALID_BASE64",
      `the PEM block has bad base64 at character ${offset}`,
      offset,
    );
  }
  if (!bytes.length) throw unreadable("INVALID_PEM", "the PEM block is empty", at);
  yield* fromDer(bytes, [].values(), kind);
}

/** Text with no PEM marker: base64 of DER or of a PEM file, or a list of such between commas. */
function* fromList(text: string): Generator<Item> {
  const lone = text.trim();
  if (/^["']?(?:\(null\))?["']?$/.test(lone)) {
    const cause = lone.length > 2
      ? "it is (null), so the client sent no certificate"
      : "it is empty";
    throw unreadable("EMPTY_INPUT", cause);
  }
  for (let at = 0, end; at < text.length; at = end + 1) {
    end = text.indexOf(",", at);
    if (end < 0) end = text.length;
    // Quotes and RFC 9440's colons become spaces, to keep the offsets.
    const item = text.slice(at, end).replace(
      /^\s*["':]{1,2}|["':]{1,2}(?=\s*$)/g,
      (s) => " ".repeat(s.length),
    );
    const bytes = decodeBase64(item);
    if (!bytes) {
      const offset = at + findBadBase64(item);
      throw unreadable(
        "INVALID_BASE64",
        `it has no PEM block, and is bad base64 at character ${offset}`,
        offset,
      );
    }
    yield* fromBytes(chunksOf(bytes), true);
  }
}

function* fromText(chunks: Iterable<string>, nested: boolean): Generator<Item> {
  let isEmpty = true, cause = NOTHING;
  for (const [block, line] of blocks(unwrap(chunks))) {
    try {
      if (block instanceof DnError) throw block;
      if (block.label !== undefined) cause = KEY_ALONE;
      else if (nested) break;
      for (const [object] of block.label === undefined ? fromList(block.body) : fromBlock(block)) {
        isEmpty = false;
        yield [object, "line", line];
      }
    } catch (error) {
      isEmpty = false;
      yield [error as DnError, "line", line];
    }
  }
  if (isEmpty) throw unreadable("NO_CERTIFICATE", cause);
}

/** The objects in a stream of bytes. It throws when the input as a whole is at fault. */
export function fromBytes(stream: Iterable<Uint8Array>, nested = false): Generator<Item> {
  const [head, chunks] = peek(stream, new Uint8Array());
  if (!isDer(head)) return fromText(decode(head, chunks), nested);
  return fromDer(new Uint8Array(), chunks[Symbol.iterator]());
}

function* chunksOf<T extends string | Uint8Array>(input: T): Generator<T> {
  for (let at = 0; at < input.length; at += CHUNK_SIZE) {
    const end = at + CHUNK_SIZE;
    yield (typeof input === "string" ? input.slice(at, end) : input.subarray(at, end)) as T;
  }
}

/** The objects in an input that is all in memory. It throws at the first error. */
export function* objectsIn(input: string | Uint8Array): Generator<Found> {
  const items = typeof input === "string"
    ? fromText(chunksOf(input), false)
    : isDer(input)
    ? fromDer(input, [].values())
    : fromBytes(chunksOf(input));
  for (const [object] of items) {
    if (object instanceof DnError) throw object;
    yield object;
  }
}
