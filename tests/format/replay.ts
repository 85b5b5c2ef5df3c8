// Runs one recorded vector. It uses nothing but the library, so that every runtime can run it.

import * as dn from "../../mod.ts";

const chars = (bytes) => String.fromCharCode(...bytes);

const CALLS = {
  printEx: (der, { format, indent }) => chars(dn.printExBytes(der, format, { indent })),
  printStringEx: (der, { format }) => chars(dn.printStringExBytes(der, format)),
  oneline: (der, { format }) => dn.oneline(der, { size: format }),
  print: dn.print,
  printString: dn.printString,
};

export const derOf = (vector) =>
  Uint8Array.from(vector.der.match(/../g), (pair) => parseInt(pair, 16));

/** The bytes printed, one character for each. */
export const replay = (vector) => CALLS[vector.call](derOf(vector), vector);
