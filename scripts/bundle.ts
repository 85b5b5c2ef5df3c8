/** Bundles with esbuild, as a user's build would. */

import { execFileSync } from "node:child_process";
import { ROOT } from "./tools/install.mjs";

export const TOOLS = `${ROOT}scripts/tools/node_modules`;

/** Each bundle that has a target, and its most bytes when minified and gzipped. */
export const SIZE_TARGETS: [name: string, source: string, bytes: number][] = [
  ["printEx", 'export { printEx } from "./mod.ts"', 18_000],
  ["everything", 'export * from "./mod.ts"', 25_000],
  ["tag2str", 'export { tag2str } from "./mod.ts"', 1_000],
];

/** One minified ES module of `source`, whose imports start from the project's root. */
export function bundle(source: string, ...options: string[]): string {
  const args = ["--bundle", "--minify", "--format=esm", "--log-level=error", ...options];
  const env = { ...Deno.env.toObject(), NODE_PATH: TOOLS };
  return execFileSync(`${TOOLS}/.bin/esbuild`, args, {
    input: source,
    cwd: ROOT,
    env,
    encoding: "utf8",
    maxBuffer: 1e8,
  });
}

export function gzippedSize(code: string): number {
  return execFileSync("gzip", ["-9"], { input: code }).length;
}
