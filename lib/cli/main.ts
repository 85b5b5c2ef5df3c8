/**
 * The `dnprint` command. Importing this module runs it.
 *
 * @example
 * ```sh
 * deno run -R jsr:@x/dnprint/cli -nameopt RFC2253 client.pem
 * ```
 *
 * @module
 */

import process from "node:process";
import { warn } from "./io/sink.ts";
import { type Options, UsageError } from "./options/options.ts";
import { parseOptions } from "./options/parse.ts";

/** A run loads only the code that it needs: most of its time goes into starting. */
const PROGRAMS = {
  listing: () => import("./listing/run.ts"),
  x509: () => import("./openssl/x509.ts"),
  req: () => import("./openssl/req.ts"),
  crl: () => import("./openssl/crl.ts"),
  help: () => import("./help.ts"),
};

function programFor({ help, version, mode }: Options): keyof typeof PROGRAMS {
  return help || version ? "help" : mode;
}

/** Gives the exit status: 0, 1 for bad input or a check that fails, 2 for wrong usage. */
async function main(args: string[]): Promise<number> {
  try {
    const options = await parseOptions(args);
    const { run } = await PROGRAMS[programFor(options)]();
    return await run(options);
  } catch (error) {
    warn((error as Error).message);
    return error instanceof UsageError ? 2 : 1;
  }
}

// CommonJS has no top-level await.
main(process.argv.slice(2)).then((status) => process.exitCode = status);
