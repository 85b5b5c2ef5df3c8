/**
 * `deno task bench [calls] [start] [cli] [growth]`: dnprint beside its peers on the system's CA bundle, under
 * Deno, Bun and Node, as Markdown tables. Needs a C compiler, OpenSSL with its headers, and GNU time.
 */

import { execFileSync, spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { subject } from "../../mod.ts";
import { outcome, UNDER } from "../../tests/support/hostile.ts";
import { CA_BUNDLE } from "../../tests/support/needs.ts";
import { bundle, bundleOf, gzippedSize, SIZE_BUDGETS, TOOLS } from "../bundle.ts";

const HERE = import.meta.dirname!;
const RUNTIMES = {
  Deno: [Deno.execPath(), "run", "-A"],
  Bun: [`${TOOLS}/.bin/bun`],
  Node: ["node"],
};

/** Each library from a DER Name to a string. `prepare` makes the form of input that it wants. */
const LIBRARIES = {
  printEx: `export { printEx as print } from "./mod.ts"; export const prepare = (der) => der;`,
  "node-forge": `import forge from "node-forge";
    export const prepare = (der) => String.fromCharCode(...der);
    export const print = (binary) => forge.pki.RDNAttributesAsArray(forge.asn1.fromDer(binary))
      .map((a) => (a.shortName ?? a.type) + "=" + a.value).reverse().join(",");`,
  "@peculiar/x509": `import "reflect-metadata"; import { Name } from "@peculiar/x509";
    export const prepare = (der) => der, print = (der) => new Name(der).toString();`,
  jsrsasign: `import { X509 } from "jsrsasign";
    export const prepare = (der) => Array.from(der, (b) => b.toString(16).padStart(2, "0")).join("");
    export const print = (hex) => X509.hex2dn(hex);`,
};

const folder = Deno.makeTempDirSync(), pem = Deno.readTextFileSync(CA_BUNDLE!);
const pathOf = (library: string): string => `${folder}/${library.replace("/", "-")}.mjs`;

function run(...[command, ...args]: string[]): string {
  return execFileSync(command, args, { encoding: "utf8" }).trim();
}

function table(head: string[], rows: string[][]): void {
  console.log(
    ["", ...[head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`)].join(
      "\n",
    ),
  );
}

function calls(): void {
  run("cc", "-O2", `${HERE}/libcrypto.c`, "-lcrypto", "-o", `${folder}/libcrypto`);
  const results: [string, string, number, number][][] = Object.values(RUNTIMES)
    .map((runtime) => JSON.parse(run(...runtime, `${HERE}/calls.mjs`, folder)));
  table(
    ["work", "beside", ...Object.keys(RUNTIMES)],
    results[0].map(([work, peer], i) => [
      work,
      peer,
      ...results.map(({ [i]: [, , ours, theirs] }) =>
        `${(theirs / ours).toFixed(1)}× (${(ours / 1000).toFixed(2)} µs)`
      ),
    ]),
  );
}

function start(): void {
  table(
    ["imports", "bytes, gzipped"],
    SIZE_BUDGETS.map(([names]) => [names, `${gzippedSize(bundleOf(names))}`]),
  );
  table(
    ["import and first call", "kB, gzipped", ...Object.keys(RUNTIMES)],
    Object.keys(LIBRARIES).map((library) => [
      library,
      (gzippedSize(Deno.readTextFileSync(pathOf(library))) / 1000).toFixed(1),
      ...Object.values(RUNTIMES).map((runtime) => {
        const once = () =>
          Number(run(...runtime, `${HERE}/first_call.mjs`, pathOf(library), `${folder}/name.der`));
        return `${Array.from({ length: 11 }, once).sort((a, b) => a - b)[5].toFixed(1)} ms`;
      }),
    ]),
  );
}

/** The seconds and the peak megabytes of a shell command that must print `count` subjects. */
function measure(command: string, count: number): [number, number] {
  const { stdout, stderr } = spawnSync("/usr/bin/time", [
    "-f",
    "%e %M",
    "sh",
    "-c",
    `${command} | grep -c ^subject=`,
  ], { encoding: "utf8" });
  if (Number(stdout) !== count) throw new Error(`${command} failed: ${stderr}`);
  const [seconds, kibibytes] = stderr.split(" ").map(Number);
  return [seconds, kibibytes * 1024 / 1e6];
}

function cli(): void {
  const blocks = pem.match(/-----BEGIN[^]+?END CERTIFICATE-----\n/g)!;
  for (const count of [1e4, 1e5]) {
    Deno.writeTextFileSync(
      `${folder}/${count}.pem`,
      Array.from({ length: count }, (_, i) => blocks[i % blocks.length]).join(""),
    );
  }
  const [slow, large] = measure(
    `openssl crl2pkcs7 -nocrl -certfile ${folder}/100000.pem | openssl pkcs7 -print_certs -noout`,
    1e5,
  );
  table(["100,000 certificates", "seconds", "times as fast", "MB", "MB for 10,000"], [
    ["openssl", `${slow}`, "1", large.toFixed(), ""],
    ...Object.entries(RUNTIMES).map(([name, runtime]) => {
      const main = name === "Node"
        ? `${HERE}/../../dist/esm/lib/cli/main.js`
        : `${HERE}/../../lib/cli/main.ts`;
      const [[, few], [seconds, many]] = [1e4, 1e5].map((n) =>
        measure(`${runtime.join(" ")} ${main} ${folder}/${n}.pem`, n)
      );
      return [name, `${seconds}`, (slow / seconds).toFixed(), many.toFixed(), few.toFixed()];
    }),
  ]);
}

/** How the time grows from 100 kB to 1 MB of each hostile input. */
function growth(): void {
  const ratios = Object.entries(UNDER).map(([what, [make, read]]): [number, string] => {
    const [small, large] = [1e5, 1e6].map((size) => {
      const input = make(size);
      return Math.min(...Array.from({ length: 7 }, () => {
        const start = performance.now();
        outcome(() => read(input));
        return performance.now() - start;
      }));
    });
    return [large / small, `${what}, ${large.toFixed(1)} ms`];
  }).sort(([a], [b]) => a - b);
  const picks = { median: ratios[ratios.length >> 1], worst: ratios.at(-1)! };
  table([
    `ten times the input, ${ratios.length} shapes`,
    "times the time",
    "shape, and time for 1 MB",
  ], Object.entries(picks).map(([name, [ratio, what]]) => [name, ratio.toFixed(1), what]));
}

try {
  run("node", `${HERE}/../prepare.mjs`);
  Deno.writeTextFileSync(`${folder}/bundle.pem`, pem);
  Deno.writeFileSync(`${folder}/name.der`, subject(pem));
  const sources = { ...LIBRARIES, empty: "" };
  for (const [name, source] of Object.entries(sources)) {
    Deno.writeTextFileSync(pathOf(name), bundle(source));
  }
  const versions = Object.entries(RUNTIMES).map(([name, [path]]) =>
    `${name} ${run(path, "--version").match(/[\d.]+/)}`
  );
  console.log(
    `${cpus().length} × ${cpus()[0].model}; ${versions.join(", ")}; ${run("openssl", "version")}`,
  );
  for (const part of [calls, start, cli, growth]) {
    if (!Deno.args.length || Deno.args.includes(part.name)) part();
  }
} finally {
  Deno.removeSync(folder, { recursive: true });
}
