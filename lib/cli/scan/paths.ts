/** `--scan`: the files that the paths name, and those under them. */

import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { sep } from "node:path";
import { reading } from "../io/input_file.ts";
import type { Source } from "../listing/source.ts";
import type { Options } from "../options/options.ts";
import { certificatesIn } from "./windows.ts";

function fileSource(file: string): Source {
  return { file, isByLine: true, entries: () => reading(file, certificatesIn) };
}

/** What a link leads to, if anything. */
function targetOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** The paths in a directory, but for pipes, devices and links that lead nowhere. */
function childrenOf(directory: string): string[] {
  const prefix = directory.endsWith(sep) ? directory : directory + sep;
  const children = readdirSync(directory, { withFileTypes: true }).filter((child) => {
    const target = child.isSymbolicLink() ? targetOf(prefix + child.name) : child;
    return target?.isFile() || target?.isDirectory();
  });
  return children.map(({ name }) => prefix + name).sort();
}

/** Links are followed, but no directory is entered twice. What cannot be entered is a file. */
function enter(path: string, entered: Set<string>): string[] | undefined {
  try {
    const real = realpathSync(path);
    if (entered.has(real)) return [];
    const children = childrenOf(path);
    entered.add(real);
    return children;
  } catch {
    return undefined;
  }
}

function* sourcesAt(path: string, entered: Set<string>): Generator<Source> {
  const children = path === "-" ? undefined : enter(path, entered);
  if (!children) return yield fileSource(path);
  for (const child of children) yield* sourcesAt(child, entered);
}

export function* sourcesOf({ files }: Options): Generator<Source> {
  const entered = new Set<string>();
  for (const path of files) yield* sourcesAt(path, entered);
}
