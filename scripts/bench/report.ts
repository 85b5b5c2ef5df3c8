/** What the benchmarks share. */

import { execFileSync } from "node:child_process";
import { TOOLS } from "../bundle.ts";

export const RUNTIMES = {
  Deno: [Deno.execPath(), "run", "-A"],
  Bun: [`${TOOLS}/.bin/bun`],
  Node: ["node"],
};

export function run(...[command, ...args]: string[]): string {
  return execFileSync(command, args, { encoding: "utf8" }).trim();
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function table(head: string[], rows: string[][]): void {
  const lines = [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`);
  console.log(`\n${lines.join("\n")}`);
}
