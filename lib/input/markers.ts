/** Finds the BEGIN and END markers of PEM in a stream of text. */

import { tooLarge } from "../der/reader.ts";
import { INPUT } from "./errors.ts";
import type { Stream } from "./stream.ts";

/** A marker, and the text between it and the one before. At the end there is only that text. */
export interface Marker {
  readonly gap: string;
  readonly word: "BEGIN" | "END" | undefined;
  readonly label: string;
  /** The characters in the marker itself. */
  readonly length: number;
}

const DASHES = "-----";
const MARKER = /-----(?:BEGIN|END) [^\r\n-]{0,64}-----/y;
const LONGEST_MARKER = "-----BEGIN ".length + 64 + DASHES.length;

export class MarkerScanner {
  readonly #more: Stream<string>["more"];
  /** What has been read and not yet given. */
  #text: string;

  constructor({ head, more }: Stream<string>) {
    this.#text = head;
    this.#more = more;
  }

  /** The next marker. It reads no further than it must. */
  next(): Marker {
    for (let passed = "";;) {
      const marker = this.#find(passed);
      if (marker) return marker;
      const chunk = this.#more?.();
      if (chunk === undefined) {
        return { gap: passed + this.#text, word: undefined, label: "", length: 0 };
      }
      // The tail may hold the start of a marker, so it is searched again.
      passed += this.#text.slice(0, -LONGEST_MARKER);
      this.#text = this.#text.slice(-LONGEST_MARKER) + chunk;
      if (passed.length > INPUT.limit) throw tooLarge(INPUT);
    }
  }

  #find(passed: string): Marker | undefined {
    const text = this.#text;
    for (let start = text.indexOf("-"); start >= 0; start = text.indexOf("-", start + 1)) {
      MARKER.lastIndex = start;
      if (!MARKER.test(text)) continue;
      const end = MARKER.lastIndex;
      const word = text[start + DASHES.length] === "B" ? "BEGIN" : "END";
      const label = text.slice(text.indexOf(" ", start) + 1, end - DASHES.length);
      this.#text = text.slice(end);
      return { gap: passed + text.slice(0, start), word, label, length: end - start };
    }
  }
}

export type Promised = "certificate" | "request" | "CRL";

export const LABELS: ReadonlyMap<string, Promised> = /* @__PURE__ */ new Map([
  ["CERTIFICATE", "certificate"],
  ["X509 CERTIFICATE", "certificate"],
  ["TRUSTED CERTIFICATE", "certificate"],
  ["PKCS7", "certificate"],
  ["PKCS #7 SIGNED DATA", "certificate"],
  ["CMS", "certificate"],
  ["CERTIFICATE REQUEST", "request"],
  ["NEW CERTIFICATE REQUEST", "request"],
  ["X509 CRL", "CRL"],
]);

/** Labels that sound like those, and hold something else. */
export const LOOKALIKES = ["ATTRIBUTE CERTIFICATE", "CERTIFICATE PAIR"];

/** Whether a text is a label that promises something, or what is left of one. */
export function startsLabel(text: string): boolean {
  return [...LABELS.keys()].some((label) => label.startsWith(text));
}
