import { assertPrints, get, NOBODY, testWithServer } from "./harness.ts";
import { withServer } from "./loopback.ts";

const MODULES = ["mpm_prefork", "authz_core", "ssl"]
  .map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`);

/** Every page is forbidden, and the error document is the client's name. */
function withApache({ cwd, port }, action) {
  const config = `
    ${MODULES.join("\n")}
    User #${NOBODY}
    Group #${NOBODY}
    ServerName 127.0.0.1
    Listen 127.0.0.1:${port}
    DefaultRuntimeDir .
    PidFile apache.pid
    ErrorLog /dev/stderr
    SSLEngine on
    SSLCertificateFile server.pem
    SSLCACertificateFile ca.pem
    SSLVerifyClient require
    ErrorDocument 403 "%{SSL_CLIENT_S_DN}"
    <Location />
      Require all denied
    </Location>
    <Location /legacy>
      SSLOptions +LegacyDNStringFormat
    </Location>`;
  Deno.writeTextFileSync(`${cwd}/apache.conf`, config);
  // -X keeps to one process. A parent would stop its children by signalling our process group.
  return withServer(["apache2", "-X", "-d", cwd, "-f", "apache.conf"], port, action);
}

const test = testWithServer("apache2");

test("Apache's SSL_CLIENT_S_DN is `apache`", (site) =>
  withApache(site, () => assertPrints("apache", ({ file }) => get(site, "/", file))));

test("under LegacyDNStringFormat it is `nginx-legacy`", (site) =>
  withApache(site, () => assertPrints("nginx-legacy", ({ file }) => get(site, "/legacy", file))));
