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
import { isatty } from "node:tty";
import { HELP, VERSION } from "./help.ts";
import { list } from "./listing/list.ts";
import { imitate } from "./openssl/stand_in.ts";
import { parseOptions, UsageError } from "./options/parse.ts";
import { PipeClosed, Sink, warn } from "./io/sink.ts";

function show(text: string, fd: number): void {
  const sink = new Sink(fd);
  sink.write(text);
  sink.flush();
}

/** Gives the exit status: 0, 1 for bad input or an expiring certificate, 2 for wrong usage. */
function main(args: string[]): number {
  const options = parseOptions(args);
  if (options.help || options.version) {
    show(options.help ? HELP : `dnprint ${VERSION}\n`, 1);
    return 0;
  }
  if (!options.files.length && !options.names.length && isatty(0)) {
    show(HELP, 2);
    return 2;
  }
  return options.command ? imitate(options.command, options) : list(options);
}

try {
  process.exitCode = main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof PipeClosed)) {
    warn((error as Error).message);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}
