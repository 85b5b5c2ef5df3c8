import { assert, assertEquals, assertMatch } from "@std/assert";
import { userInfo } from "node:os";
import { printAs } from "../../../lib/dialects/mod.ts";
import { output, run } from "../../support/commands.ts";
import { CLIENTS, nearMiss, testWithServer } from "./harness.ts";
import { withServer } from "./loopback.ts";

const ADMIN = userInfo().username;

function withMariadb({ cwd, port }, action) {
  const common = [
    "--no-defaults",
    "--skip-name-resolve",
    `--user=${ADMIN}`,
    `--datadir=${cwd}/data`,
  ];
  output(["mariadb-install-db", ...common, "--skip-test-db"]);
  const command = [
    ...["mariadbd", ...common, `--socket=${cwd}/socket`],
    ...["--bind-address=127.0.0.1", `--port=${port}`, `--ssl-ca=${cwd}/ca.pem`],
    ...[`--ssl-cert=${cwd}/server.pem`, `--ssl-key=${cwd}/server.pem`],
  ];
  return withServer(command, port, async (server) => {
    await server.untilLogged("ready for connections");
    action();
  });
}

/** Makes an account that requires the subject that an SQL literal gives. False on bad SQL. */
function createUser({ cwd }, user, literal) {
  const input = `CREATE USER ${user}@'127.0.0.1' REQUIRE SUBJECT ${literal}`;
  const client = ["mariadb", "--no-defaults", `--socket=${cwd}/socket`, `--user=${ADMIN}`];
  const { status, stderr } = run(client, { input });
  if (status !== 0) assertMatch(stderr, /error in your SQL syntax/);
  return status === 0;
}

function logsIn({ cwd, port }, file, user) {
  const server = ["--host=127.0.0.1", `--port=${port}`, "--ssl-ca=ca.pem"];
  const client = [`--user=${user}`, `--ssl-cert=${file}`, `--ssl-key=${file}`];
  const { status, stderr } = run(["mariadb", "--no-defaults", ...server, ...client], { cwd });
  if (status !== 0) assertMatch(stderr, /Access denied/);
  return status === 0;
}

const quoted = (text) => `'${text.replaceAll("'", "''")}'`;
const literal = (text) => quoted(text.replaceAll("\\", "\\\\"));

const test = testWithServer("mariadbd");

test("MariaDB's REQUIRE SUBJECT lets in `mysql`, and no near miss", (site) =>
  withMariadb(site, () => {
    for (const { label, subject, user, file } of CLIENTS) {
      const text = printAs(subject, "mysql");
      assert(createUser(site, user, literal(text)), label);
      assert(createUser(site, `near_${user}`, literal(nearMiss(text))), label);
      assert(logsIn(site, file, user), label);
      assert(!logsIn(site, file, `near_${user}`), label);
    }
  }));

test("with its backslashes not doubled, an SQL literal locks the client out", (site) =>
  withMariadb(site, () => {
    for (const { label, subject, user, file } of CLIENTS) {
      const text = printAs(subject, "mysql");
      const works = createUser(site, user, quoted(text)) && logsIn(site, file, user);
      assertEquals(works, !text.includes("\\"), label);
    }
  }));
