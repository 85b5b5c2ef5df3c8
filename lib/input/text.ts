/**
 * Takes off what transport wraps around PEM or base64: the encoding, then backslash escapes, then
 * percent escapes. All work on a stream, and judge it by its first chunk.
 */

import { utf8 } from "../bytes.ts";
import { unreadable } from "./errors.ts";

/** An escaping applies to a whole input or not at all, so that no one can plant a line break. */
interface Escaping {
  /** Something that an input so escaped cannot hold. */
  readonly unless: RegExp;
  /** One escape, by its hex (group 1) or its letter (group 2), or the cut-off start of one. */
  readonly escape: RegExp;
}

const ESCAPINGS: readonly Escaping[] = [
  // A string of JSON or .env is one line. A JSON array or object is more than one string.
  { unless: /[\r\n]|^\[|[^\\]":/, escape: /\\(?:u([\da-f]{4})|([^u])|(?:u[\da-f]{0,3})?$)/gi },
  // A URL component. A + is never a space: AWS leaves the + of base64 as it is.
  { unless: /\s/, escape: /%(?:([\da-f]{2})|()[\da-f]?$)/gi },
];
const LETTERS: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

/** Envoy's keys. It may append them to a value that the client sent. */
const FORWARDED =
  /^["']?((By|Hash|Cert|Chain|URI|DNS)=|Subject=\\?")|^.*[;,:] ?(By|Hash|[Cc]ert|Chain)=/;

/** The first item of a stream, and the stream with that item put back. */
export function peek<T>(stream: Iterable<T>, empty: T): [T, Generator<T>] {
  const iterator = stream[Symbol.iterator](), first: T = iterator.next().value ?? empty;
  return [first, prepend(first, iterator)];
}

function* prepend<T>(first: T, rest: Iterator<T>): Generator<T> {
  yield first;
  for (let step; !(step = rest.next()).done;) yield step.value;
}

function encodingOf(head: Uint8Array): string {
  const [a, b] = head;
  const order = a === 0xff && b === 0xfe || a && b === 0
    ? "le"
    : (a === 0xfe && b === 0xff || a === 0 && b) && "be";
  if (!order) return "utf-8";
  // Only the text before the blocks may be UTF-16, as when two files were joined.
  const text = utf8(head);
  return text.includes("-----BEGIN") && !text.includes("-\0-\0-\0B") ? "utf-8" : `utf-16${order}`;
}

/** Bytes as text. Only ASCII matters, so UTF-8 will do for every code page. */
export function* decode(head: Uint8Array, chunks: Iterable<Uint8Array>): Generator<string> {
  const decoder = new TextDecoder(encodingOf(head));
  for (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
}

function* unescape(chunks: Iterable<string>, escape: RegExp): Generator<string> {
  let cut = "";
  for (const chunk of chunks) {
    const text = cut + chunk;
    cut = "";
    yield text.replace(escape, (match, hex?: string, letter?: string) => {
      if (hex) return String.fromCharCode(parseInt(hex, 16));
      if (letter) return LETTERS[letter] ?? letter;
      cut = match;
      return "";
    });
  }
  yield cut;
}

/** The text without its escapes. Refuses the header values that are not a certificate. */
export function unwrap(chunks: Iterable<string>): Iterable<string> {
  for (const { unless, escape } of ESCAPINGS) {
    let head;
    [head, chunks] = peek(chunks, "");
    head = head.trim();
    if (FORWARDED.test(head)) {
      const cause = "it is a whole x-forwarded-client-cert value, part of which the client chooses";
      throw unreadable("UNSUPPORTED_INPUT", `${cause}; pass its Cert value alone`);
    }
    if (!unless.test(head)) chunks = unescape(chunks, escape);
  }
  return chunks;
}
