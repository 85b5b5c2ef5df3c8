/**
 * Finds certificates in a document of any format, by one rule. A certificate stands there as DER,
 * or inside a run of base64 or hex, which may hold a document of its own:
 *
 *     bytes ─┬─ DER ── certificate
 *            └─ the rest ── undo escapes and folding ── runs ── bytes, once more
 *
 * A key is never found, since it does not start as a certificate does.
 */

import { DnError } from "../../error.ts";
import type { CertificateOutline } from "../../x509/load/outline.ts";
import { certificatesAmid } from "../../x509/load/search.ts";
import { bufferOf } from "../io/input_file.ts";
import { type Rewrite, REWRITES, tracer } from "./rewrites.ts";
import { readingsOf } from "./runs.ts";

export interface Find {
  readonly object: CertificateOutline | DnError;
  /** Where it starts in what was searched. */
  readonly at: number;
}

/** A kubeconfig in a Secret is three: the Secret's base64, the kubeconfig's, and PEM's. */
const MOST_LAYERS = 4;

function moved(finds: Find[], move: (at: number) => number): Find[] {
  return finds.map(({ object, at }) => ({ object, at: move(at) }));
}

function searchRuns(text: string, layers: number): Find[] {
  const finds = Array.from(readingsOf(text), ({ bytes, placeOf }) => {
    return moved(search(bytes, layers - 1), placeOf);
  });
  return finds.flat().sort((a, b) => a.at - b.at);
}

function searchText(text: string, [rewrite, ...later]: readonly Rewrite[], layers: number): Find[] {
  if (!rewrite) return searchRuns(text, layers);
  const finds = searchText(text.replace(rewrite.pattern, rewrite.meaning), later, layers);
  return moved(finds, tracer(text, rewrite));
}

/** The finds in order. What a certificate holds is its maker's text, and is not searched. */
export function search(bytes: Uint8Array, layers = MOST_LAYERS): Find[] {
  const text = bufferOf(bytes).toString("latin1");
  const finds: Find[][] = [];
  let from = 0;
  function searchUpTo(end: number): void {
    if (!layers) return;
    finds.push(moved(searchText(text.slice(from, end), REWRITES, layers), (at) => from + at));
  }
  for (const { object, start, end } of certificatesAmid(bytes, text)) {
    searchUpTo(start);
    finds.push([{ object, at: start }]);
    from = end;
  }
  searchUpTo(text.length);
  return finds.flat();
}

/** What to say of a file that was refused, if `--scan` finds a certificate in its first bytes. */
export function adviseScan(head: Uint8Array): string | undefined {
  const holdsOne = search(head).some(({ object }) => !(object instanceof DnError));
  return holdsOne ? "it has a certificate inside, which dnprint --scan lists" : undefined;
}
