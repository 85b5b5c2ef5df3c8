/**
 * From an input of any form to the DER in it.
 *
 *     bytes ─┬─ DER ──────────────────────────────────────────┬─ documents
 *            └─ decode ─┬─ unescape ─┬─ PEM blocks ── base64 ─┤
 *     string ───────────┘            └─ list items ── base64 ─┘ (DER, or a PEM file once more)
 */

import { attempt, DnError } from "../error.ts";
import { DerScanner, isDer, type Located } from "./der.ts";
import { decodeText } from "./encoding.ts";
import { explainOtherText, KEY_ALONE, refuseContainer, refuseEmpty, unreadable } from "./errors.ts";
import { decodeItem, itemEnd } from "./list.ts";
import type { Promised } from "./markers.ts";
import { type Block, type Damage, openBlock, PemScanner } from "./pem.ts";
import { type Stream, streamOf } from "./stream.ts";

/** Where something starts in its input. */
export interface Place {
  readonly unit: "byte" | "line";
  readonly position: number;
}

/** One run of DER: a file, a PEM block or an item of a list. It has an element or an error. */
export interface Document {
  readonly elements: { next(): Located | undefined };
  readonly holds?: Promised;
  /** Without one, each element goes by its own offset. */
  readonly place?: Place;
}

const NOTHING =
  "it holds no certificate, request or CRL in DER, base64, or PEM whose BEGIN starts a line";

function damaged(error: DnError, place: Place): Document {
  const elements = [{ root: error, offset: 0 }];
  return { elements: { next: () => elements.pop() }, place };
}

function fromBlock(block: Block | Damage): Document | undefined {
  const place: Place = { unit: "line", position: block.line };
  const opened = "error" in block ? block.error : attempt(() => openBlock(block));
  if (opened instanceof DnError) return damaged(opened, place);
  return opened && { elements: new DerScanner({ head: opened.der }), holds: opened.holds, place };
}

function* fromPem(scanner: PemScanner): Generator<Document> {
  let cause: string | undefined = NOTHING;
  for (let block = scanner.next(); block; block = scanner.next()) {
    const document = fromBlock(block);
    cause = document ? undefined : cause && KEY_ALONE;
    if (document) yield document;
  }
  if (cause) throw unreadable("NO_CERTIFICATE", cause);
}

function textOf(stream: Stream<Uint8Array>): Stream<string> {
  refuseContainer(stream.head);
  return decodeText(stream);
}

/** An item is DER, or a PEM file as a Kubernetes secret holds it. */
function fromItem(bytes: Uint8Array): Iterable<Document> {
  if (isDer(bytes)) return fromDer({ head: bytes });
  return fromPem(new PemScanner(textOf(streamOf(bytes))));
}

function* fromList(text: string): Generator<Document> {
  refuseEmpty(text);
  for (let at = 0, end; at < text.length; at = end + 1) {
    end = itemEnd(text, at);
    try {
      yield* fromItem(decodeItem(text.slice(at, end), at));
    } catch (error) {
      // If the first item is none, this is no list but some other text.
      if (at === 0) throw explainOtherText(text, error as DnError);
      yield damaged(error as DnError, { unit: "byte", position: at });
    }
  }
}

function fromText(text: Stream<string>): Iterable<Document> {
  const scanner = new PemScanner(text);
  const list = scanner.unmarked();
  return list === undefined ? fromPem(scanner) : fromList(list);
}

function fromDer(der: Stream<Uint8Array>): Document[] {
  return [{ elements: new DerScanner(der) }];
}

/** The documents of a stream: at least one. It throws if the whole input is at fault. */
export function documentsOf(stream: Stream<Uint8Array>): Iterable<Document> {
  return isDer(stream.head) ? fromDer(stream) : fromText(textOf(stream));
}

/** The same for an input that is all in memory. */
export function documentsIn(input: Uint8Array | string): Iterable<Document> {
  if (typeof input === "string") return fromText(streamOf(input));
  return documentsOf(isDer(input) ? { head: input } : streamOf(input));
}
