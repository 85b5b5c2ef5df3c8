import { assertStringIncludes } from "@std/assert";
import { printAs } from "../../../lib/dialects/mod.ts";
import { clientNamed, clientsBut, nearMiss, testWithServer } from "./harness.ts";
import { freePort, withProcess } from "./loopback.ts";

const LISTENING = "link local (bound)";
const CONNECTED = "Peer Connection Initiated";
const FAILED = "TLS handshake failed";

/** The clients that OpenVPN refuses whatever it expects, and what it says. */
const REFUSED = {
  "NUL": "could not extract X509 subject string",
  "no CN": "could not extract CN",
  "CN of 65 bytes": "could not extract CN",
};

/** The null device needs no privilege, and leaves the machine's network as it is. */
function openvpn(file, options) {
  const common = `--dev null --proto udp4 --verb 3 --ca ca.pem --cert ${file} --key ${file}`;
  return ["openvpn", ...`${common} --local 127.0.0.1 ${options}`.split(" ")];
}

/** The log of a server that expects the subject `text`, once a client has tried to connect. */
function connect(cwd, file, text) {
  const port = freePort();
  const listen = openvpn("server.pem", `--tls-server --dh none --lport ${port}`);
  const dial = openvpn(file, `--tls-client --lport 0 --remote 127.0.0.1 ${port}`);
  const expect = ["--verify-x509-name", text, "subject"];
  return withProcess([...listen, ...expect], { cwd }, async (server) => {
    await server.untilLogged(LISTENING);
    await withProcess(dial, { cwd }, () => server.untilLogged(CONNECTED, FAILED));
    return server.log();
  });
}

const test = testWithServer("openvpn");

test("OpenVPN's verify-x509-name lets in `openvpn`, and no near miss", async ({ cwd }) => {
  for (const { label, subject, file } of clientsBut(REFUSED)) {
    const text = printAs(subject, "openvpn");
    assertStringIncludes(await connect(cwd, file, text), CONNECTED, label);
    assertStringIncludes(await connect(cwd, file, nearMiss(text)), "X509NAME ERROR", label);
  }
});

test("OpenVPN refuses a NUL, and a CN that is missing or too long", async ({ cwd }) => {
  for (const [label, reason] of Object.entries(REFUSED)) {
    assertStringIncludes(await connect(cwd, clientNamed(label).file, "CN=svc"), reason, label);
  }
});
