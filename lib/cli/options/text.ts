/** The options that shape `-text`. */

import type { CommonOptions } from "./common.ts";
import { CERTIFICATES, type Option, REQ, usable } from "./option.ts";

export interface TextShapeOptions extends CommonOptions {
  readonly certopts: string[];
  /** What the `certopts` come to. */
  certopt?: number;
}

async function addCertopt(options: TextShapeOptions, list: string): Promise<void> {
  const { certopt } = await import("../../x509/text/certopt.ts");
  options.certopts.push(list);
  options.certopt = usable(() => certopt(...options.certopts));
}

export const TEXT_SHAPE: Option<TextShapeOptions>[] = [
  {
    name: "certopt",
    modes: CERTIFICATES,
    value: "LIST",
    help: "what -text leaves out or dumps, such as no_pubkey,no_sigdump,ext_dump; repeatable",
    set: addCertopt,
  },
  { name: "reqopt", modes: REQ, value: "LIST", help: "req: the same", set: addCertopt },
];
