import { output } from "../../support/commands.ts";
import { WITH_OPENSSL_35 } from "../../support/openssl35.ts";
import { assertPrints, CLIENTS, testWithServer } from "./harness.ts";

const SCRIPT = `
  const subjectOf = (file) => new crypto.X509Certificate(fs.readFileSync(file)).subject;
  JSON.stringify(process.argv.slice(1).map(subjectOf))`;

const NODES = { "the system's Node": ["node"], "the Node with OpenSSL 3.5": WITH_OPENSSL_35 };

for (const [which, node] of Object.entries(NODES)) {
  testWithServer(node[0])(`X509Certificate.subject in ${which} is \`node\``, ({ cwd }) => {
    const files = CLIENTS.map(({ file }) => file);
    const subjects = JSON.parse(output([...node, "--print", SCRIPT, ...files], { cwd }));
    assertPrints("node", ({ file }) => subjects[files.indexOf(file)]);
  });
}
