/** Pairs the markers of a text into PEM blocks (RFC 7468). */

import type { DnError } from "../error.ts";
import { decodeBase64 } from "./base64.ts";
import { PKCS12, unreadable } from "./errors.ts";
import { unescaped } from "./escapes.ts";
import { countLines, findHidden, leadsToMarker, wasBlock } from "./gaps.ts";
import { refuseLongLine } from "./list.ts";
import { LABELS, LOOKALIKES, type Marker, MarkerScanner, type Promised } from "./markers.ts";
import type { Stream } from "./stream.ts";

export interface Block {
  readonly label: string;
  readonly body: string;
  /** The character where the body starts. */
  readonly at: number;
  readonly line: number;
}

/** What stands in place of a block. */
export interface Damage {
  readonly error: DnError;
  readonly line: number;
}

const MID_LINE =
  "has a BEGIN in the middle of a line, and no BEGIN counts there; pass the value alone";

export class PemScanner {
  readonly #markers: MarkerScanner;
  /** The marker in hand, and the character and line where its gap starts. */
  #marker: Marker;
  #at = 0;
  #line = 1;
  /** The label of the block that the gap lies in, if it lies in one. */
  #open: string | undefined;
  #atBoundary = true;
  #isGapRead = false;
  /** The BEGIN before the gap, if it stood in the middle of a line. */
  #ignored: { at: number; line: number } | undefined;
  readonly #isOneLine: boolean;

  /** An escaped text is one line to its user, whatever line breaks its escapes stood for. */
  constructor(escaped: Stream<string>) {
    const text = unescaped(escaped);
    this.#isOneLine = text.head !== escaped.head;
    this.#markers = new MarkerScanner(refuseLongLine(text));
    this.#marker = this.#markers.next();
  }

  /** All the text, if it has no marker and no sign of a lost one. Ask before `next`. */
  unmarked(): string | undefined {
    const { word, gap } = this.#marker;
    return word || findHidden(gap) ? undefined : gap;
  }

  /** The next block or the damage in its place. It reads nothing past the END of a block. */
  next(): Block | Damage | undefined {
    while (!this.#isGapRead || this.#marker.word) {
      const found = this.#isGapRead ? this.#passMarker() : this.#readGap();
      this.#isGapRead = !this.#isGapRead;
      if (found) return found;
    }
  }

  /** The gap is the body of a block, or else text that must hide none. */
  #readGap(): Block | Damage | undefined {
    const { gap, word, label } = this.#marker;
    const at = this.#at;
    const line = this.#line;
    if (this.#open === undefined) return this.#hiddenDamage(gap);
    if (word !== "END") return damage("starts a truncated PEM block: it has no END line", at, line);
    if (label !== this.#open) {
      return damage("starts a PEM block whose END has another label", at, line);
    }
    return { label, body: gap, at, line };
  }

  /** Opens or closes a block if the marker counts, and moves on to the next one. */
  #passMarker(): Damage | undefined {
    const { gap, word, label, length } = this.#marker;
    const at = this.#at + gap.length;
    const closes = this.#open !== undefined && word === "END";
    const counts = !closes && leadsToMarker(gap, this.#atBoundary);
    this.#open = counts && word === "BEGIN" ? label : undefined;
    this.#atBoundary = closes;
    this.#at = at + length;
    this.#line = this.#lineAfter(gap);
    this.#marker = this.#markers.next();
    const ignored = this.#ignored;
    this.#ignored = !counts && word === "BEGIN" ? { at, line: this.#line } : undefined;
    if (!counts || word !== "END" || !wasBlock(label, gap)) return undefined;
    if (ignored) return damage(MID_LINE, ignored.at, ignored.line);
    return damage("has an END, but no BEGIN starts a line before it", at, this.#line);
  }

  #hiddenDamage(gap: string): Damage | undefined {
    const hidden = findHidden(gap);
    if (!hidden) return undefined;
    const line = this.#lineAfter(gap.slice(0, hidden.index + 1));
    return damage(`holds ${hidden.what}`, this.#at + hidden.index, line);
  }

  /** The line that this start of the gap ends on. */
  #lineAfter(text: string): number {
    return this.#isOneLine ? 1 : this.#line + countLines(text);
  }
}

function damage(problem: string, at: number, line: number): Damage {
  return { error: unreadable("INVALID_PEM", `line ${line} ${problem}`, at), line };
}

/** The DER of a block and what it should be, or `undefined` for a key or the like. */
export function openBlock(
  { label, body, at }: Block,
): { der: Uint8Array; holds: Promised } | undefined {
  const holds = LABELS.get(label);
  if (!holds) {
    if (label === "PKCS12") throw unreadable("UNSUPPORTED_INPUT", PKCS12, at);
    const isMisspelt = /CERT|CRL/i.test(label) && !LOOKALIKES.includes(label);
    if (isMisspelt) throw unreadable("INVALID_PEM", "the PEM label is unknown", at);
    return undefined;
  }
  const der = decodeBase64(body, at, "the PEM block");
  if (!der.length) throw unreadable("INVALID_PEM", "the PEM block is empty", at);
  return { der, holds };
}
