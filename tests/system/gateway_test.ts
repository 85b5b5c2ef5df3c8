// The gateway of docs/recipes.md, taken from that page: nginx in front of workerd.

import { assertEquals } from "@std/assert";
import { bundle } from "../../scripts/bundle.ts";
import { inFolder, output, ROOT } from "../support/commands.ts";
import { freePort, withWorker } from "./servers/loopback.ts";
import { withNginx } from "./servers/nginx.ts";

const RECIPE = Deno.readTextFileSync(`${ROOT}docs/recipes.md`).split("## An mTLS gateway")[1];
const block = (language) => RECIPE.split(`\`\`\`${language}\n`)[1].split("```")[0];

/** Each client's subject, who signs it, and the status that it should get. */
const CLIENTS = [
  ["/C=NZ/O=Institute, Harbour/CN=svc", "ca", 200],
  ["/C=NZ/O=INSTITUTE,  harbour/CN=svc", "ca", 200],
  ["/C=NZ/O=Institute, Harbour/CN=svc", "other", 403],
  ["/C=NZ/CN=svc,O=Institute\\\\, Harbour", "ca", 403],
  ['/O= "Quoted" <a>; b\\\\ /CN=#1', "ca", 403],
  ["/OU=R\\+D+CN=a\\/b", "ca", 403],
  ["/L=東京/CN=Zoë 😀", "ca", 403],
  ["/badge=42/organizationIdentifier=NTRNZ-1/emailAddress=a@b", "ca", 403],
];

function issue(cwd, name, subject, signer) {
  output([
    ..."openssl req -x509 -config openssl.cnf -utf8 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256"
      .split(" "),
    ...["-subj", subject, "-keyout", `${name}.key`, "-out", `${name}.pem`],
    ...signer
      ? ["-CA", `${signer}.pem`, "-CAkey", `${signer}.key`]
      : ["-addext", "basicConstraints=CA:true", "-addext", "subjectAltName=IP:127.0.0.1"],
  ], { cwd });
}

/** The recipe's server on loopback, sending its own two strings back as headers. */
function serverBlock(port, workerPort) {
  return block("nginx").replace(
    /listen .*/,
    `listen 127.0.0.1:${port} ssl;
    add_header X-Dn $ssl_client_s_dn always;
    add_header X-Legacy $ssl_client_s_dn_legacy always;`,
  ).replace(":8787", `:${workerPort}`);
}

function ask(cwd, port, ...options) {
  const curl = [
    "curl",
    "--silent",
    "--include",
    "--noproxy",
    "*",
    "--cacert",
    "server.pem",
    ...options,
  ];
  const [head, body] = output([...curl, `https://127.0.0.1:${port}`], { cwd }).split("\r\n\r\n");
  const header = (name) => head.match(new RegExp(`^${name}: (.*)`, "m"))?.[1];
  return {
    status: Number(head.split(" ")[1]),
    nginx: { dn: header("X-Dn"), legacy: header("X-Legacy") },
    body,
  };
}

Deno.test("behind nginx, the edge function sees nginx's own strings and allows by name", () =>
  inFolder({
    "openssl.cnf": "oid_section=oids\n[oids]\nbadge=2.999.1\n[req]\ndistinguished_name=dn\n[dn]\n",
  }, (cwd) => {
    issue(cwd, "server", "/CN=server");
    issue(cwd, "ca", "/C=NZ/CN=Harbour CA");
    issue(cwd, "other", "/C=NZ/CN=Other CA");
    Deno.writeTextFileSync(
      `${cwd}/client-cas.pem`,
      ["ca", "other"].map((name) => Deno.readTextFileSync(`${cwd}/${name}.pem`)).join(""),
    );
    return withWorker(
      cwd,
      bundle(block("ts").replace("jsr:@x/dnprint", "./mod.ts"), "--loader=ts"),
      (workerPort) => {
        const port = freePort(), client = ["--cert", "client.pem", "--key", "client.key"];
        return withNginx({ cwd, port }, serverBlock(port, workerPort), () => {
          for (const [subject, signer, expected] of CLIENTS) {
            issue(cwd, "client", subject, signer);
            const { status, nginx, body } = ask(cwd, port, ...client);
            assertEquals([status, JSON.parse(body)], [expected, nginx], subject);
          }
          // With no certificate, headers of the client's own making get it nowhere.
          issue(cwd, "client", CLIENTS[0][0], "ca");
          const stolen = encodeURIComponent(Deno.readTextFileSync(`${cwd}/client.pem`));
          assertEquals(
            ask(cwd, port, "-H", "X-Client-Verify: SUCCESS", "-H", `X-Client-Cert: ${stolen}`)
              .status,
            401,
          );
          // Nor do the right names from a CA that only has the right name.
          issue(cwd, "forged", "/C=NZ/CN=Harbour CA");
          issue(cwd, "client", CLIENTS[0][0], "forged");
          assertEquals([400, 401].includes(ask(cwd, port, ...client).status), true);
        });
      },
    );
  }));
