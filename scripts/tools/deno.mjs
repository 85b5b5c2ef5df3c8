// Runs the Deno of this folder's package.json, after installing it if need be. With `--all-tools`
// first, it also installs the other runtimes, OpenSSL 3.5 and the benchmark peers.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";
import { install, ROOT } from "./install.mjs";

const args = process.argv.slice(2), all = args[0] === "--all-tools" && args.shift();
const tools = join(ROOT, "scripts/tools"), modules = join(tools, "node_modules");
const lock = readFileSync(join(tools, "package-lock.json"), "utf8");
const stamps = [join(modules, ".all-tools"), ...all ? [] : [join(modules, ".deno-only")]];

if (!stamps.some((stamp) => existsSync(stamp) && readFileSync(stamp, "utf8") === lock)) {
  console.error(`Installing ${all ? "the tools" : "Deno"} into scripts/tools/node_modules`);
  install(tools, all ? "--include=dev" : "--omit=dev");
  writeFileSync(stamps.at(-1), lock);
}

// The tools go on the PATH, where the Node that brings OpenSSL 3.5 must not hide the system's.
rmSync(join(modules, ".bin/node"), { force: true });

const { status } = spawnSync(process.execPath, [join(modules, "deno/bin.cjs"), ...args], {
  stdio: "inherit",
  env: { ...process.env, PATH: join(modules, ".bin") + delimiter + process.env.PATH },
});
process.exitCode = status ?? 1;
