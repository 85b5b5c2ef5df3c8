import { assertPrints, get, testWithServer } from "./harness.ts";
import { withServer } from "./loopback.ts";

const TEMP_PATHS = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
  .map((kind) => `${kind}_temp_path .;`);

function withNginx({ cwd, port }, action) {
  const config = `
    daemon off;
    master_process off;
    pid nginx.pid;
    events {}
    http {
      access_log off;
      ${TEMP_PATHS.join(" ")}
      server {
        listen 127.0.0.1:${port} ssl;
        ssl_certificate server.pem;
        ssl_certificate_key server.pem;
        ssl_client_certificate ca.pem;
        ssl_verify_client on;
        location /dn { return 200 $ssl_client_s_dn; }
        location /legacy { return 200 $ssl_client_s_dn_legacy; }
      }
    }`;
  Deno.writeTextFileSync(`${cwd}/nginx.conf`, config);
  return withServer(["nginx", "-e", "stderr", "-p", cwd, "-c", "nginx.conf"], port, action);
}

const test = testWithServer("nginx");

test("nginx's $ssl_client_s_dn is `nginx`", (site) =>
  withNginx(site, () => assertPrints("nginx", ({ file }) => get(site, "/dn", file))));

test("nginx's $ssl_client_s_dn_legacy is `nginx-legacy`", (site) =>
  withNginx(site, () => assertPrints("nginx-legacy", ({ file }) => get(site, "/legacy", file))));
