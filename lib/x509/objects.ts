/** Every object in an input of any form, as a stream. */

import type { Element } from "../der/reader.ts";
import { DnError } from "../error.ts";
import { decodeBase64 } from "../input/base64.ts";
import { elements, isDer } from "../input/binary.ts";
import { KEY_ALONE, PKCS12, unreadable } from "../input/errors.ts";
import { type Block, blocks } from "../input/pem.ts";
import { bundled, type Found, identify, isBundle, type Kind } from "./identify.ts";
import { decode, peek, unwrap } from "../input/text.ts";

/** An object or the error in its place, and where it starts. Reading goes on after an error. */
export type Item = [object: Found | DnError, unit: "byte" | "line", position: number];

/** Inputs are read in chunks of this size. The first must be whole, since it decides the form. */
export const CHUNK_SIZE = 0x10000;

/** What a block with each label holds, unless it is a bundle: Windows labels those CERTIFICATE. */
const LABELS: readonly [RegExp, Kind][] = [
  [/^((X509 |TRUSTED )?CERTIFICATE|PKCS7|PKCS #7 SIGNED DATA|CMS)$/, "certificate"],
  [/^(NEW )?CERTIFICATE REQUEST$/, "request"],
  [/^X509 CRL$/, "CRL"],
];

/** Quotes, or the colons of RFC 9440, around an item of a list. */
const WRAPPING = /^\s*["':]{1,2}|["':]{1,2}(?=\s*$)/g;

const NOTHING =
  "it holds no certificate, request or CRL in DER, base64, or PEM whose BEGIN starts a line";

function* fromElement(root: Element, isFirst: boolean, kind?: Kind): Generator<Found | DnError> {
  if (!isBundle(root)) {
    const found = identify(root, isFirst ? "first" : "later");
    if (!kind || found.kind === kind || found.kind === "trust") return yield found;
    throw unreadable("INVALID_PEM", `the PEM label is not that of a ${found.kind}`);
  }
  for (const member of bundled(root)) {
    try {
      yield identify(member, "bundled");
    } catch (error) {
      yield error as DnError;
    }
  }
}

function* fromDer(chunks: Iterator<Uint8Array>, kind?: Kind): Generator<Item> {
  for (const [root, offset] of elements(chunks)) {
    try {
      if (root instanceof DnError) throw root;
      for (const object of fromElement(root, offset === 0, kind)) yield [object, "byte", offset];
    } catch (error) {
      yield [error as DnError, "byte", offset];
    }
  }
}

/** The objects in one block. It has none if it is a key or the like. */
function* fromBlock({ label, body, at }: Block): Generator<Found | DnError> {
  const kind = LABELS.find(([pattern]) => pattern.test(label))?.[1];
  try {
    if (label === "PKCS12") throw unreadable("UNSUPPORTED_INPUT", PKCS12, at);
    if (!kind && !/CERT|CRL/i.test(label)) return;
    if (!kind) throw unreadable("INVALID_PEM", "the PEM label is unknown", at);
    const bytes = decodeBase64(body, at, "the PEM block");
    if (!bytes.length) throw unreadable("INVALID_PEM", "the PEM block is empty", at);
    for (const [object] of fromDer([bytes].values(), kind)) yield object;
  } catch (error) {
    yield error as DnError;
  }
}

/** Text with no PEM marker: base64 of DER or of a PEM file, or a list of such between commas. */
function* fromList(text: string): Generator<Item> {
  const empty = /^["']?(\(null\))?["']?$/.exec(text.trim());
  if (empty) {
    throw unreadable(
      "EMPTY_INPUT",
      `it is ${empty[1] ? "(null): no certificate was sent" : "empty"}`,
    );
  }
  for (let at = 0, end; at < text.length; at = end + 1) {
    end = text.indexOf(",", at);
    if (end < 0) end = text.length;
    // The wrapping becomes spaces, to keep the offsets.
    const item = text.slice(at, end).replace(WRAPPING, ({ length }) => " ".repeat(length));
    try {
      const bytes = decodeBase64(item, at, "it holds no certificate in PEM, and");
      yield* fromBytes(chunksOf(bytes), true);
    } catch (error) {
      // If the first item is none, this is no list but some other text.
      if (!at) throw error;
      yield [error as DnError, "byte", at];
    }
  }
}

function* fromText(chunks: Iterable<string>, nested: boolean): Generator<Item> {
  let cause: string | undefined = NOTHING;
  for (const piece of blocks(unwrap(chunks))) {
    if (typeof piece === "string") {
      if (nested) break;
      return yield* fromList(piece);
    }
    const [block, line] = piece;
    cause &&= KEY_ALONE;
    for (const object of block instanceof DnError ? [block] : fromBlock(block)) {
      cause = undefined;
      yield [object, "line", line];
    }
  }
  if (cause) throw unreadable("NO_CERTIFICATE", cause);
}

/** The objects in a stream of bytes: at least one. It throws if the whole input is at fault. */
export function fromBytes(stream: Iterable<Uint8Array>, nested = false): Generator<Item> {
  const [head, chunks] = peek(stream, new Uint8Array());
  return isDer(head) ? fromDer(chunks) : fromText(decode(head, chunks), nested);
}

/** Bytes are copied, since browsers decode no shared or resizable buffer. */
function* chunksOf<T extends string | Uint8Array>(input: T): Generator<T> {
  for (let at = 0; at < input.length; at += CHUNK_SIZE) yield input.slice(at, at + CHUNK_SIZE) as T;
}

/** The objects in an input that is all in memory. It throws at the first error. */
export function* objectsIn(input: string | Uint8Array): Generator<Found> {
  const items = typeof input === "string"
    ? fromText(chunksOf(input), false)
    : fromBytes(chunksOf(input));
  for (const [object] of items) {
    if (object instanceof DnError) throw object;
    yield object;
  }
}
