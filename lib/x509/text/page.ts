/** Where the text of an object is written. */

import type { Oid } from "../../asn1/primitives.ts";
import type { ByteString } from "../../bytes.ts";
import { type OpensslVersion, type TextStyle, textStyleOf } from "./versions.ts";

/** Escapes the control characters in text that comes from the object, as for a terminal. */
export type Guard = (text: ByteString) => ByteString;

export interface PageSettings {
  readonly guard?: Guard | undefined;
  readonly openssl?: OpensslVersion | undefined;
}

/** How the text of an object is to be printed. */
export interface TextSettings extends PageSettings {
  /** The flags of `-nameopt`. */
  readonly nameFlags: number;
  /** The flags of `-certopt` or `-reqopt`. */
  readonly certopt?: number | undefined;
  /** The list of `-ext`, which also narrows the extensions in the text of a certificate. */
  readonly ext?: string | undefined;
}

const NOT_PRINTABLE_ASCII = /[^ -~]/;
const MARGINS: string[] = [];

export function spaces(count: number): string {
  return MARGINS[count] ??= " ".repeat(count);
}

/** Only `endLine` and `layout` get a line break past the guard, so no value can forge a line. */
export class Page {
  text: ByteString = "";
  readonly guard: Guard | undefined;
  readonly style: TextStyle;

  constructor({ guard, openssl }: PageSettings) {
    this.guard = guard;
    this.style = textStyleOf(openssl);
  }

  /** The long name in this version of OpenSSL, or else `otherwise`. */
  oidText({ longName, dotted }: Oid, otherwise = dotted): string {
    return longName ?? this.style.newOids[dotted] ?? otherwise;
  }

  /** Adds to the line. */
  write(text: ByteString): void {
    this.text += this.guard && NOT_PRINTABLE_ASCII.test(text) ? this.guard(text) : text;
  }

  /** Adds text that holds none of the object's own, such as lines of hex. */
  layout(text: ByteString): void {
    this.text += text;
  }

  startLine(indent: number, text = ""): void {
    this.text += spaces(indent);
    this.write(text);
  }

  endLine(): void {
    this.text += "\n";
  }

  /** A whole line. */
  line(indent: number, text: ByteString): void {
    this.startLine(indent, text);
    this.endLine();
  }

  /** Ends one line and starts another. */
  nextLine(indent: number, text = ""): void {
    this.endLine();
    this.startLine(indent, text);
  }

  /** Writes each item, with a line break between one and the next. */
  separated<T>(items: readonly T[], writeOne: (item: T) => void): void {
    for (let i = 0; i < items.length; i++) {
      if (i > 0) this.endLine();
      writeOne(items[i]);
    }
  }

  /** The text so far, which leaves the page empty. */
  take(): ByteString {
    const { text } = this;
    this.text = "";
    return text;
  }
}
