/** Every object in an input of any form, as a stream. */

import type { Element } from "../der/reader.ts";
import { DnError } from "../error.ts";
import { decodeBase64 } from "./base64.ts";
import { elements, isDer } from "./binary.ts";
import { KEY_ALONE, PKCS12, unreadable } from "./errors.ts";
import { type Block, blocks } from "./pem.ts";
import { bundled, type Found, identify, isBundle, type Kind } from "./structure.ts";
import { decode, peek, unwrap } from "./text.ts";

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

function* fromDer(head: Uint8Array, rest: Iterator<Uint8Array>, kind?: Kind): Generator<Item> {
  for (const [root, offset] of elements(head, rest)) {
    try {
      if (root instanceof DnError) throw root;
      for (const object of fromElement(root, offset === 0, kind)) yield [object, "byte", offset];
    } catch (error) {
      yield [error as DnError, "byte", offset];
    }
  }
}

function fromBlock({ label = "", body, at }: Block): Iterable<Item> {
  const kind = LABELS.find(([pattern]) => pattern.test(label))?.[1];
  if (label === "PKCS12") throw unreadable("UNSUPPORTED_INPUT", PKCS12, at);
  if (!kind) {
    if (/CERT|CRL/i.test(label)) throw unreadable("INVALID_PEM", "the PEM label is unknown", at);
    return [];
  }
  const bytes = decodeBase64(body, at, "the PEM block");
  if (!bytes.length) throw unreadable("INVALID_PEM", "the PEM block is empty", at);
  return fromDer(bytes, [].values(), kind);
}

/** Text with no PEM marker: base64 of DER or of a PEM file, or a list of such between commas. */
function* fromList(text: string): Generator<Item> {
  const lone = /^["']?(\(null\))?["']?$/.exec(text.trim());
  if (lone) {
    throw unreadable(
      "EMPTY_INPUT",
      lone[1] ? "it is (null): the client sent no certificate" : "it is empty",
    );
  }
  for (let at = 0, end; at < text.length; at = end + 1) {
    end = text.indexOf(",", at);
    if (end < 0) end = text.length;
    // Quotes and RFC 9440's colons become spaces, to keep the offsets.
    const item = text.slice(at, end).replace(
      /^\s*["':]{1,2}|["':]{1,2}(?=\s*$)/g,
      (s) => " ".repeat(s.length),
    );
    try {
      yield* fromBytes(
        chunksOf(decodeBase64(item, at, "it holds no certificate in PEM, and")),
        true,
      );
    } catch (error) {
      // If the first item is none, this is no list but some other text.
      if (!at) throw error;
      yield [error as DnError, "line", 1];
    }
  }
}

function* fromText(chunks: Iterable<string>, nested: boolean): Generator<Item> {
  let cause = NOTHING, count = 0;
  for (const [block, line] of blocks(unwrap(chunks))) {
    try {
      if (block instanceof DnError) throw block;
      if (block.label !== undefined) cause = KEY_ALONE;
      else if (nested) break;
      for (const [object] of block.label === undefined ? fromList(block.body) : fromBlock(block)) {
        count++;
        yield [object, "line", line];
      }
    } catch (error) {
      if (!(block instanceof DnError) && block.label === undefined) throw error;
      count++;
      yield [error as DnError, "line", line];
    }
  }
  if (!count) throw unreadable("NO_CERTIFICATE", cause);
}

/** The objects in a stream of bytes: at least one. It throws when the input as a whole is at fault. */
export function fromBytes(stream: Iterable<Uint8Array>, nested = false): Generator<Item> {
  const [head, chunks] = peek(stream, new Uint8Array());
  return isDer(head) ? fromDer(new Uint8Array(), chunks) : fromText(decode(head, chunks), nested);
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
