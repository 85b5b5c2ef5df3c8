// Runs nginx in a test's own folder, with no file outside it.

import { withServer } from "./loopback.ts";

const TEMP_PATHS = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
  .map((kind) => `${kind}_temp_path .;`);

export const nginxIn = (cwd) => ["nginx", "-e", "stderr", "-p", cwd, "-c", "nginx.conf"];

/** `http` is what goes into the block of that name. */
export function writeNginxConfig(cwd, http) {
  const config = `
    daemon off;
    master_process off;
    pid nginx.pid;
    events {}
    http {
      access_log off;
      ${TEMP_PATHS.join(" ")}
      ${http}
    }`;
  Deno.writeTextFileSync(`${cwd}/nginx.conf`, config);
}

export function withNginx({ cwd, port }, http, action) {
  writeNginxConfig(cwd, http);
  return withServer(nginxIn(cwd), port, action);
}
