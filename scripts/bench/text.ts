/**
 * `deno task bench:text`: `printText` beside libcrypto 3.5, and `dnprint crl -text`
 * beside the `openssl` on the PATH, or the one that OPENSSL names, as Markdown tables. Needs GNU time.
 */

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cn, extension, joinAll, octets, oid, seq, tlv } from "../../tests/support/der.ts";
import { CA_BUNDLE } from "../../tests/support/needs.ts";
import { WITH_OPENSSL_35 } from "../../tests/support/openssl35.ts";
import { TOOLS } from "../bundle.ts";
import { run, table } from "./report.ts";

const HERE = import.meta.dirname!;
const ROUNDS = 5;
const ENTRIES = 1_000_000;
const OPENSSL = Deno.env.get("OPENSSL") ?? "openssl";
const RUNTIMES = { Deno: [Deno.execPath(), "run", "-A"], Bun: [`${TOOLS}/.bin/bun`] };

/** By kind of key, the microseconds for one certificate of the CA bundle. */
function timesOf(runtime: string[], printer: string): Record<string, number> {
  return JSON.parse(run(...runtime, `${HERE}/text_calls.mjs`, printer, CA_BUNDLE!));
}

/** The runs take turns, so that a busy machine slows them alike. The best of each counts. */
function certificates(): void {
  const rounds = Array.from({ length: ROUNDS }, () => [
    timesOf(WITH_OPENSSL_35, "libcrypto"),
    ...Object.values(RUNTIMES).map((runtime) => timesOf(runtime, "dnprint")),
  ]);
  const rows = Object.keys(rounds[0][0]).map((kind) => {
    const [theirs, ...ours] = rounds[0].map((_, i) =>
      Math.min(...rounds.map((all) => all[i][kind]))
    );
    const cells = ours.map((time) => `${(theirs / time).toFixed(1)}× (${time.toFixed(1)} µs)`);
    return [kind, `${theirs.toFixed(1)} µs`, ...cells];
  });
  table(["Certificates", "libcrypto 3.5", ...Object.keys(RUNTIMES)], rows);
}

/** Each entry has a serial number of 16 bytes, a date and a reason. */
function largeCrl(): Uint8Array {
  const algorithm = seq(oid("1.3.101.112"));
  const entries = Array.from({ length: ENTRIES }, (_, i) => {
    const serial = tlv(2, [1, ...new Uint8Array(11).fill(i)], octets(i, 4));
    const date = new Date(1.7e12 + 60_000 * i).toISOString().replace(/^\d\d|[-T:]|\.000/g, "");
    return seq(serial, tlv(23, date), seq(extension("2.5.29.21", tlv(10, [i % 6]))));
  });
  const head = [tlv(2, [1]), algorithm, cn("CA"), tlv(23, "260101000000Z")];
  return seq(seq(...head, tlv(0x30, joinAll(entries))), algorithm, tlv(3, new Uint8Array(65)));
}

function measure(command: string[], file: string) {
  const args = ["-f", "%e %M", ...command, "crl", "-inform", "DER", "-in", file, "-noout", "-text"];
  const { status, stdout, stderr } = spawnSync("/usr/bin/time", args, { maxBuffer: 1e9 });
  if (status !== 0) throw new Error(`Cannot run ${command[0]}: ${stderr}`);
  const [seconds, kibibytes] = String(stderr).split(" ").map(Number);
  return { seconds, kibibytes, digest: createHash("sha1").update(stdout).digest("hex") };
}

function revocationList(): void {
  const file = Deno.makeTempFileSync();
  Deno.writeFileSync(file, largeCrl());
  const ours = Object.values(RUNTIMES).map((
    runtime,
  ) => [...runtime, `${HERE}/../../lib/cli/main.ts`]);
  const commands = [[OPENSSL], ...ours];
  const rounds = Array.from({ length: ROUNDS }, () => commands.map((one) => measure(one, file)));
  Deno.removeSync(file);
  const digests = new Set(rounds.flat().map(({ digest }) => digest));
  if (digests.size > 1) throw new Error("Cannot compare the commands: their texts differ");

  const names = [run(OPENSSL, "version").split(" ", 2).join(" "), ...Object.keys(RUNTIMES)];
  const best = (i: number, figure: "seconds" | "kibibytes") =>
    Math.min(...rounds.map((all) => all[i][figure]));
  const rows = names.map((name, i) => {
    const [time, memory] = [best(i, "seconds"), best(i, "kibibytes")];
    return [
      name,
      `${(time / best(0, "seconds")).toFixed(2)} (${time.toFixed(2)} s)`,
      `${(memory / best(0, "kibibytes")).toFixed(2)} (${Math.round(memory / 1024)} MiB)`,
    ];
  });
  table(["`crl -text`, a million entries", "Time", "Peak memory"], rows);
}

certificates();
revocationList();
