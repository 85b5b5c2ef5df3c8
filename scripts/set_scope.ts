/** `deno task scope NAME`: gives the package this JSR scope, in every file that git tracks. */

import { execFileSync } from "node:child_process";
import deno from "../deno.json" with { type: "json" };

const scope = Deno.args.join(" ").replace(/^@/, "");
if (!/^[a-z0-9][a-z0-9-]+$/.test(scope)) {
  console.error("Cannot set the scope: give two or more lower-case letters, digits or hyphens");
  Deno.exit(2);
}

Deno.chdir(`${import.meta.dirname}/..`);
const name = deno.name.replace(/^@[^/]+/, `@${scope}`);
const search = ["grep", "--files-with-matches", "--null", "--fixed-strings", deno.name];
const files = execFileSync("git", search, { encoding: "utf8" }).split("\0").filter(Boolean);
for (const file of files) {
  Deno.writeTextFileSync(file, Deno.readTextFileSync(file).replaceAll(deno.name, name));
}
// A name of another length moves line breaks and the columns of tables.
execFileSync(Deno.execPath(), ["fmt", "--quiet", ...files], { stdio: "inherit" });
console.log(`Renamed ${deno.name} to ${name} in ${files.length} files`);
