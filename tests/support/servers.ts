// Starts servers on loopback for the length of one test.

import { TOOLS } from "../../scripts/bundle.ts";

export function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

async function waitFor(port) {
  for (let tries = 0; tries < 300; tries++) {
    try {
      return (await Deno.connect({ hostname: "127.0.0.1", port })).close();
    } catch {
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
  throw new Error(`Nothing listens on port ${port}`);
}

export async function withServer([command, ...args], port, action) {
  const child = new Deno.Command(command, { args, stdin: "null" }).spawn();
  try {
    await waitFor(port);
    return await action();
  } finally {
    child.kill("SIGKILL");
    await child.status;
  }
}

/** Serves a bundled module from workerd, with no Node compatibility and no way out to a network. */
export function withWorker(folder, code, action) {
  const port = freePort();
  Deno.writeTextFileSync(`${folder}/worker.js`, code);
  Deno.writeTextFileSync(
    `${folder}/worker.capnp`,
    `
    using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [
        (name = "main", worker = (modules = [(name = "worker", esModule = embed "worker.js")], compatibilityDate = "2024-01-01")),
        (name = "internet", network = (allow = [])),
      ],
      sockets = [(name = "http", address = "127.0.0.1:${port}", http = (), service = "main")],
    );`,
  );
  return withServer(
    [`${TOOLS}/.bin/workerd`, "serve", `${folder}/worker.capnp`],
    port,
    () => action(port),
  );
}
