/**
 * The `-out` file, which changes only when a run succeeds. Until then the output goes to a file with
 * no name, so that a run which is killed leaves nothing behind.
 */

// Importing `process` would make Node set up all its streams.
// deno-lint-ignore-file no-process-global

import * as fs from "node:fs";
import { causeOf } from "./errno.ts";
import { Sink, STDOUT, writeAll } from "./sink.ts";
import { isDevice } from "./terminal.ts";

/** A new file that is to take the place of another. */
interface Draft {
  readonly fd: number;
  readonly path: string;
  readonly replaces: fs.Stats | undefined;
}

const COPY_SIZE = 0x10000;

/** A draft of `path`, unless that is no plain file or we may not make one. */
function openDraft(path: string): Draft | undefined {
  try {
    const replaces = fs.lstatSync(path, { throwIfNoEntry: false });
    // A link, a device or a file with other names must stay the one it is.
    if (replaces && (!replaces.isFile() || replaces.nlink > 1)) return undefined;
    if (replaces) fs.closeSync(fs.openSync(path, "r+"));
    const draftPath = `${path}.${crypto.randomUUID()}.tmp`;
    return { fd: fs.openSync(draftPath, "wx+", replaces?.mode), path: draftPath, replaces };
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

function openInPlace(path: string): number {
  try {
    return fs.openSync(path, "w");
  } catch (error) {
    throw new Error(`${path}: Cannot write output: ${causeOf(error)}`);
  }
}

function copy(from: number, to: number): void {
  const chunk = new Uint8Array(COPY_SIZE);
  for (let at = 0, count; (count = fs.readSync(from, chunk, 0, COPY_SIZE, at)); at += count) {
    writeAll(to, chunk.subarray(0, count));
  }
}

/** The signals that ask a process to end. Deno takes no listener for SIGTERM on Windows. */
const SIGNALS = ["SIGINT", ...process.platform === "win32" ? [] : ["SIGTERM", "SIGHUP"]];

/** Ignores those signals during a short action that must clean up after itself. */
export function uninterrupted<T>(action: () => T): T {
  const ignore = (): void => {};
  for (const signal of SIGNALS) process.on(signal, ignore);
  try {
    return action();
  } finally {
    for (const signal of SIGNALS) process.off(signal, ignore);
  }
}

/** A file with no name, on the same disk as `path`. */
function openSpool(path: string): number | undefined {
  const draft = openDraft(path);
  if (draft) fs.unlinkSync(draft.path);
  return draft?.fd;
}

/** Where a run writes: stdout for `-`, or else a file. Close it whether or not it was committed. */
export class Output {
  readonly sink: Sink;
  readonly #path: string;
  /** Without one, the sink holds a file's output in memory. */
  readonly #spool: number | undefined;

  constructor(path: string) {
    this.#path = path;
    this.#spool = path === "-" ? undefined : uninterrupted(() => openSpool(path));
    this.sink = new Sink(path === "-" ? STDOUT : this.#spool);
  }

  /** Puts what was written in the place of the file. */
  commit(): void {
    if (this.#path === "-" || uninterrupted(() => this.#replaceByDraft())) return;
    this.#writeTo(openInPlace(this.#path));
  }

  /** False if there can be no draft. */
  #replaceByDraft(): boolean {
    const draft = openDraft(this.#path);
    if (!draft) return false;
    try {
      this.#writeTo(draft.fd);
      if (draft.replaces) inherit(draft.path, draft.replaces);
      fs.renameSync(draft.path, this.#path);
      return true;
    } finally {
      fs.rmSync(draft.path, { force: true });
    }
  }

  #writeTo(fd: number): void {
    try {
      if (this.#spool !== undefined) copy(this.#spool, fd);
      this.sink.fd = fd;
      this.sink.flush();
    } finally {
      fs.closeSync(fd);
    }
  }

  close(): void {
    if (this.#path === "-") this.sink.flush();
    if (this.#spool !== undefined) fs.closeSync(this.#spool);
  }
}

/** Whether what goes to this file, or to stdout for `-`, may reach a terminal. */
export function mayBeTerminal(path: string): boolean {
  return isDevice(path === "-" ? STDOUT : path);
}

/** Runs `produce` on stdout, or on a file that changes only if `produce` returns true. */
export function withOutput(path: string, produce: (sink: Sink) => boolean): void {
  const output = new Output(path);
  try {
    if (produce(output.sink)) output.commit();
  } finally {
    output.close();
  }
}
