/** One run of `x509`, as a script makes it: the executable beside `openssl` 3.5 and the runtimes. */

import { execFileSync } from "node:child_process";
import { MAIN, OPENSSL_35, ROOT } from "../../tests/support/commands.ts";
import { median, run, RUNTIMES, table } from "./report.ts";

const ROUNDS = 41;
const FIELDS = ["-subject", "-text"];

function milliseconds([command, ...args]: string[], field: string): number {
  const start = performance.now();
  execFileSync(command, [...args, "x509", "-in", `${ROOT}docs/example.pem`, "-noout", field]);
  return performance.now() - start;
}

export function executable(folder: string): void {
  const file = `${folder}/dnprint`;
  run(Deno.execPath(), "task", "--quiet", "build:executable", "--outfile", file);
  const commands = Object.entries({
    "openssl 3.5": [OPENSSL_35],
    [`the executable, of ${(Deno.statSync(file).size / 1e6).toFixed()} MB`]: [file],
    Deno: [...RUNTIMES.Deno, MAIN],
    Bun: [...RUNTIMES.Bun, MAIN],
    Node: [...RUNTIMES.Node, `${ROOT}dist/esm/lib/cli/main.js`],
  });
  // The commands take turns, so that a busy machine slows them alike.
  const columns = FIELDS.map((field) => {
    const round = () => commands.map(([, command]) => milliseconds(command, field));
    const rounds = Array.from({ length: ROUNDS }, round);
    const times = commands.map((_, i) => median(rounds.map((all) => all[i])));
    return times.map((time) => `${(time / times[0]).toFixed(2)} (${time.toFixed(1)} ms)`);
  });
  table(
    ["time of one `x509 -noout`", ...FIELDS.map((field) => `\`${field}\``)],
    commands.map(([name], i) => [name, ...columns.map((cells) => cells[i])]),
  );
}
