import { execSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** Installs what the lock file in `cwd` lists. npm talks on stderr, so stdout stays the caller's. */
export function install(cwd, ...options) {
  // A calling npm hands down its own settings, which would send the install elsewhere or skip it.
  const command = [
    "npm ci --prefix . --global=false --dry-run=false --no-audit --no-fund",
    ...options,
  ];
  execSync(command.join(" "), { cwd, stdio: ["ignore", 2, 2] });
}
