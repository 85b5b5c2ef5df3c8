// Starts servers on loopback for the length of one test.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { TOOLS } from "../../../scripts/bundle.ts";

const POLL_MS = 20;
const TIMEOUT_MS = 120_000;

export function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** What a test can ask of a running program. */
function watch(child, logFile) {
  const log = () => Deno.readTextFileSync(logFile);

  async function until(what, isDone) {
    const deadline = Date.now() + TIMEOUT_MS;
    while (true) {
      const hadEnded = (child.exitCode ?? child.signalCode) !== null;
      if (await isDone()) return;
      if (hadEnded || Date.now() > deadline) throw new Error(`Waited in vain for ${what}`);
      await sleep(POLL_MS);
    }
  }

  const untilLogged = (...texts) =>
    until(texts.join(" or "), () => texts.some((text) => log().includes(text)));
  return { log, until, untilLogged };
}

/**
 * Runs a program for as long as `action` takes. `action` can read and wait for what the program
 * writes, and an error shows it. `options` are those of `spawn`; a program with children of its own
 * needs a `killSignal` that lets it end them.
 */
export async function withProcess([command, ...args], options, action) {
  // A file, since a pipe would fill while a test waits for a client.
  const logFile = Deno.makeTempFileSync();
  const fd = openSync(logFile, "a");
  const child = spawn(command, args, { ...options, stdio: ["ignore", fd, fd] });
  const running = watch(child, logFile);
  const closed = once(child, "close").catch(() => {});
  try {
    await once(child, "spawn");
    return await action(running);
  } catch (cause) {
    throw new Error(`Failed with ${command}, which wrote:\n${running.log()}`, { cause });
  } finally {
    // OpenVPN can miss a gentler signal, and Deno sends a child no second one.
    child.kill(options.killSignal ?? "SIGKILL");
    await closed;
    closeSync(fd);
    Deno.removeSync(logFile);
  }
}

function isListening(port) {
  const connecting = Deno.connect({ hostname: "127.0.0.1", port });
  return connecting.then((connection) => connection.close()).then(() => true, () => false);
}

/** Runs a server for as long as `action` takes, which starts once `port` is open. */
export function withServer(command, port, action, options = {}) {
  return withProcess(command, options, async (server) => {
    await server.until(`port ${port}`, () => isListening(port));
    return action(server);
  });
}

/** How workerd serves a bundled module, with no Node compatibility and no way out to a network. */
export function workerCommand(folder, code) {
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
  return { command: [`${TOOLS}/.bin/workerd`, "serve", `${folder}/worker.capnp`], port };
}

export function withWorker(folder, code, action) {
  const { command, port } = workerCommand(folder, code);
  return withServer(command, port, () => action(port));
}
