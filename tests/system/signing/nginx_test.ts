import { assertEquals, assertStringIncludes } from "@std/assert";
import { generateKeyPairSync } from "node:crypto";
import { dnprint } from "../../support/commands.ts";
import { get, testWithServer } from "../servers/harness.ts";
import { withNginx } from "../servers/nginx.ts";

const EXTENSIONS = `
  [ca]
  basicConstraints = critical, CA:TRUE
  keyUsage = critical, keyCertSign
  nameConstraints = critical, permitted;IP:127.0.0.0/255.0.0.0
  [server]
  subjectAltName = IP:127.0.0.1
  extendedKeyUsage = serverAuth
  [client]
  extendedKeyUsage = clientAuth`;

const KEYS = {
  root: ["rsa", { modulusLength: 2048 }],
  middle: ["ec", { namedCurve: "P-384" }],
  server: ["ec", { namedCurve: "P-256" }],
  client: ["ed25519"],
};

const serverOn = (port) => `
  server {
    listen 127.0.0.1:${port} ssl;
    ssl_certificate server.pem;
    ssl_certificate_key server.key;
    ssl_client_certificate ca.pem;
    ssl_verify_client on;
    ssl_verify_depth 2;
    location / { return 200 "$ssl_client_verify $ssl_client_s_dn"; }
  }`;

testWithServer("nginx")("nginx completes a handshake with chains that dnprint signed", (site) => {
  const { cwd, port } = site;
  const write = (name, text) => Deno.writeTextFileSync(`${cwd}/${name}`, text);
  function x509(line, input) {
    const { status, stdout, stderr } = dnprint(["x509", ...line.split(" ")], { cwd, input });
    assertEquals(status, 0, stderr);
    return stdout;
  }
  function issue(name, ca, section, ...more) {
    const request = x509(`-new -subj /CN=${name} -key ${name}.key -x509toreq`);
    const line = `-req -CA ${ca} -extfile ext.cnf -extensions ${section}`;
    return x509([line, ...more].join(" "), request);
  }

  const keys = {};
  for (const [name, kind] of Object.entries(KEYS)) {
    keys[name] = generateKeyPairSync(...kind).privateKey.export({ format: "pem", type: "pkcs8" });
    write(`${name}.key`, keys[name]);
  }
  write("ext.cnf", EXTENSIONS);
  write("ca.pem", x509("-new -subj /CN=root -key root.key -extfile ext.cnf -extensions ca"));
  const middle = issue("middle", "ca.pem", "ca", "-CAkey root.key -sigopt rsa_padding_mode:pss");
  write("middle.pem", middle + keys.middle);
  write("server.pem", issue("server", "middle.pem", "server") + middle);
  write("client.pem", issue("client", "middle.pem", "client") + middle + keys.client);
  write("spoilt.pem", issue("client", "middle.pem", "client", "-badsig") + middle + keys.client);

  return withNginx(site, serverOn(port), () => {
    assertEquals(get(site, "/", "client.pem"), "SUCCESS CN=client");
    assertStringIncludes(get(site, "/", "spoilt.pem"), "The SSL certificate error");
  });
});
