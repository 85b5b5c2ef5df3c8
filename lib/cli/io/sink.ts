/** Writes to stdout, stderr and the `-out` file. */

import { Buffer } from "node:buffer";
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { utf8Bytes } from "../../bytes.ts";
import { causeOf, codeOf, patiently, visible } from "./errno.ts";

/** The reader has gone, as `head` does. */
export class PipeClosed extends Error {}

const BUFFER_SIZE = 0x10000;

/** Buffered output of text with one character for each byte. With no `fd`, it holds all back. */
export class Sink {
  fd: number | undefined;
  #pending = "";

  constructor(fd: number | undefined) {
    this.fd = fd;
  }

  write(text: string): void {
    this.#pending += text;
    if (this.#pending.length >= BUFFER_SIZE) this.flush();
  }

  flush(): void {
    const { fd } = this;
    if (fd === undefined) return;
    const bytes = Buffer.from(this.#pending, "latin1");
    this.#pending = "";
    try {
      for (let at = 0; at < bytes.length;) at += patiently(() => fs.writeSync(fd, bytes, at));
    } catch (error) {
      if (codeOf(error) === "EPIPE") throw new PipeClosed();
      throw new Error(`Cannot write output: ${causeOf(error)}`);
    }
  }
}

/** One line on stderr. If that fails there is nowhere left to say so, and the status still tells. */
export function warn(message: string): void {
  const sink = new Sink(2);
  try {
    sink.write(utf8Bytes(`dnprint: ${visible(message)}\n`));
    sink.flush();
  } catch { /* See above. */ }
}

/** A new file to replace `path`, unless that is no plain file or we may not make one. */
function openDraft(path: string): { fd: number; path: string; old?: fs.Stats } | undefined {
  try {
    const old = fs.lstatSync(path, { throwIfNoEntry: false });
    // A link, a device or a file with other names must stay the one it is.
    if (old && (!old.isFile() || old.nlink > 1)) return undefined;
    if (old) fs.closeSync(fs.openSync(path, "r+"));
    const draft = `${path}.${randomUUID()}.tmp`;
    return { fd: fs.openSync(draft, "wx", old?.mode), path: draft, old };
  } catch {
    return undefined;
  }
}

/** Gives a draft the mode of the file that it replaces, and its owner where we may. */
export function inherit(path: string, { mode, uid, gid }: fs.Stats): void {
  fs.chmodSync(path, mode);
  try {
    fs.chownSync(path, uid, gid);
  } catch { /* Only root may give a file away. */ }
}

/** Runs `produce` on stdout, or on a file that changes only if `produce` returns true. */
export function withOutput(path: string | undefined, produce: (sink: Sink) => boolean): boolean {
  if (path === undefined || path === "-") {
    const sink = new Sink(1), ok = produce(sink);
    sink.flush();
    return ok;
  }
  const draft = openDraft(path), sink = new Sink(draft?.fd);
  try {
    if (!produce(sink)) return false;
    sink.fd ??= openInPlace(path);
    sink.flush();
    if (draft?.old) inherit(draft.path, draft.old);
    if (draft) fs.renameSync(draft.path, path);
    return true;
  } finally {
    if (sink.fd !== undefined) fs.closeSync(sink.fd);
    if (draft) fs.rmSync(draft.path, { force: true });
  }
}

function openInPlace(path: string): number {
  try {
    return fs.openSync(path, "w");
  } catch (error) {
    throw new Error(`${path}: Cannot write output: ${causeOf(error)}`);
  }
}
