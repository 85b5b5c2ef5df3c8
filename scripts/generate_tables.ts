/** Writes `tables/*.ts` from `tables/input/*.tsv`. A test fails when they are stale. */

import { spellOut, wordsOf } from "../lib/name/oid_words.ts";

const TABLES = new URL("../tables/", import.meta.url);

/** The rows of one input file, without its comments. */
export function rows(table: string): string[][] {
  return Deno.readTextFileSync(new URL(`input/${table}.tsv`, TABLES)).split(/\r?\n/)
    .filter((line) => line && !line.startsWith("#")).map((line) => line.split("\t"));
}

function array(items: unknown[], perLine: number): string {
  const cells = items.map((item, i) => `${i % perLine ? " " : "\n  "}${JSON.stringify(item)},`);
  return `[${cells.join("")}\n]`;
}

interface Arc {
  names: string[];
  children: Map<number, Arc>;
}

const DEPTH_MARKS = "!#%&*:;<=>@[]^{}";

/** `name` with a tilde for each leading word that it shares with `before`. */
function shorten(name: string, before = ""): string {
  let shared = "", tildes = "";
  for (const word of wordsOf(before)) {
    if (!word || !name.startsWith(shared + word)) break;
    shared += word;
    tildes += "~";
  }
  return tildes + name.slice(shared.length);
}

function packNames([short, long]: string[], before: string[]): string {
  const packed = shorten(short, before[0]), own = packed.replaceAll("~", "");
  if (long === short) return packed;
  if (long === short.toLowerCase()) return `${packed}|`;
  const rest = shorten(long, before[1]);
  return `${packed}|${own ? rest.replace(own, "$").replace(spellOut(own), "'") : rest}`;
}

function oidEntries(parent: Arc, depth: number): string {
  let text = "", lastArc = 0, last = parent.names;
  for (const [arc, node] of [...parent.children].sort(([a], [b]) => a - b)) {
    text += `\\\n${DEPTH_MARKS[depth]}${arc - lastArc === 1 ? "" : arc - lastArc}`;
    if (node.names.length) text += packNames(node.names, last);
    last = node.names;
    text += oidEntries(node, depth + 1);
    lastArc = arc;
  }
  return text;
}

function oids(): string {
  const root: Arc = { names: [], children: new Map() };
  for (const [oid, ...names] of rows("oids")) {
    const [first, second, ...rest] = oid.split(".").map(Number);
    const arcs = [first * 40 + second, ...rest];
    const fits = arcs.length < DEPTH_MARKS.length && arcs.every(Number.isSafeInteger) &&
      names.every((name) => /^[A-Za-z][\w (),./?-]*$/.test(name));
    if (!fits) throw new Error(`Cannot generate the OID table: its format cannot hold ${oid}`);
    let node = root;
    for (const arc of arcs) {
      if (!node.children.has(arc)) node.children.set(arc, { names: [], children: new Map() });
      node = node.children.get(arc)!;
    }
    node.names = names;
  }
  return `/** The sign that starts an entry at each depth of the tree. */
export const DEPTH_MARKS = "${DEPTH_MARKS}";

/**
 * The OIDs that OpenSSL names, as a tree that gzips well. An entry is
 * \`<depth mark><step><short name>|<long name>\`, and its children follow it.
 *
 * - The step is the arc less that of the sibling before, and is left out when it is 1. The arc at
 *   the top is the first two, as DER joins them.
 * - Each \`~\` is one word from the start of the same name of the sibling before, or else of the
 *   parent.
 * - With no \`|\` the long name is the short one. With nothing after it, it is that in lower case.
 * - In a long name, \`$\` is what follows the tildes of the short name, and \`'\` is the same spelled
 *   out: \`Key Usage\` for \`keyUsage\`.
 * - An OID that only leads to others has no names.
 */
export const OID_TREE: string = "${oidEntries(root, 0)}";
`;
}

function tags(): string {
  const table = rows("tags");
  const widths = table.map(([, , width]) => width === "utf8" ? -1 : Number(width) || 0);
  return `/** The name of each universal tag. */
// deno-fmt-ignore
export const TAG_NAMES: readonly string[] = ${array(table.map(([, name]) => name), 5)};

/** The width of UTF8String, whose characters vary in size. */
export const VARIABLE = -1;

/** The bytes in one character of each universal tag: 0 where the type is not text. */
// deno-fmt-ignore
export const WIDTHS: readonly number[] = ${array(widths, 16)};
`;
}

function escapes(): string {
  const classes = new Array<number>(256).fill(0);
  const constants = rows("escapes").map(([name, bit, ranges, meaning]) => {
    for (const range of ranges.split(" ")) {
      const [from, to = from] = range.split("-").map((hex) => parseInt(hex, 16));
      for (let byte = from; byte <= to; byte++) classes[byte] |= Number(bit);
    }
    return `/** ${meaning} */\nexport const ${name} = ${bit};\n`;
  });
  return `${constants.join("")}
/** The classes that each byte belongs to. */
// deno-fmt-ignore
export const ESCAPES: Uint16Array = /* @__PURE__ */ new Uint16Array(${array(classes, 16)});
`;
}

/** Each generated file and the text that it should have. */
export function generate(): [URL, string][] {
  return Object.entries({ oids, tags, escapes }).map(([name, make]) => [
    new URL(`${name}.ts`, TABLES),
    `// Generated by scripts/generate_tables.ts from input/${name}.tsv. Do not edit.\n\n${make()}`,
  ]);
}

if (import.meta.main) generate().forEach(([file, text]) => Deno.writeTextFileSync(file, text));
