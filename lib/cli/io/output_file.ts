/** The `-out` file, which changes only when a run succeeds. */

import * as fs from "node:fs";
import { causeOf } from "./errno.ts";
import { Sink, STDOUT } from "./sink.ts";
import { isDevice } from "./terminal.ts";

/** A new file that is to take the place of another. */
interface Draft {
  readonly fd: number;
  readonly path: string;
  readonly replaces: fs.Stats | undefined;
}

/** A draft of `path`, unless that is no plain file or we may not make one. */
function openDraft(path: string): Draft | undefined {
  try {
    const replaces = fs.lstatSync(path, { throwIfNoEntry: false });
    // A link, a device or a file with other names must stay the one it is.
    if (replaces && (!replaces.isFile() || replaces.nlink > 1)) return undefined;
    if (replaces) fs.closeSync(fs.openSync(path, "r+"));
    const draftPath = `${path}.${crypto.randomUUID()}.tmp`;
    return { fd: fs.openSync(draftPath, "wx", replaces?.mode), path: draftPath, replaces };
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

function writeFile(path: string, produce: (sink: Sink) => boolean): void {
  const draft = openDraft(path);
  const sink = new Sink(draft?.fd);
  try {
    if (!produce(sink)) return;
    sink.fd ??= openInPlace(path);
    sink.flush();
    if (draft?.replaces) inherit(draft.path, draft.replaces);
    if (draft) fs.renameSync(draft.path, path);
  } finally {
    if (sink.fd !== undefined) fs.closeSync(sink.fd);
    if (draft) fs.rmSync(draft.path, { force: true });
  }
}

/** Whether what goes to this file, or to stdout for `-`, may reach a terminal. */
export function mayBeTerminal(path: string): boolean {
  return isDevice(path === "-" ? STDOUT : path);
}

/** Runs `produce` on stdout, or on a file that changes only if `produce` returns true. */
export function withOutput(path: string, produce: (sink: Sink) => boolean): void {
  if (path !== "-") return writeFile(path, produce);
  const sink = new Sink(STDOUT);
  produce(sink);
  sink.flush();
}
