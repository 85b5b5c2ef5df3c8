// The command on each runtime. Node 20 runs no TypeScript, and gets a bundle.

import { bundle, TOOLS } from "../../scripts/bundle.ts";
import { MAIN } from "../support/commands.ts";

/** The words that start the command, by runtime. The bundle is written into `folder`. */
export function commandsIn(folder) {
  const code = bundle('import "./lib/cli/main.ts"', "--platform=node", "--ignore-annotations");
  Deno.writeTextFileSync(`${folder}/dnprint.mjs`, code);
  return {
    Deno: [Deno.execPath(), "run", "-RW", MAIN],
    Bun: [`${TOOLS}/.bin/bun`, MAIN],
    Node: ["node", `${folder}/dnprint.mjs`],
  };
}
