/** What the benchmarks share. */

import { execFileSync } from "node:child_process";

export function run(...[command, ...args]: string[]): string {
  return execFileSync(command, args, { encoding: "utf8" }).trim();
}

export function table(head: string[], rows: string[][]): void {
  const lines = [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`);
  console.log(`\n${lines.join("\n")}`);
}
