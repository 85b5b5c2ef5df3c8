/**
 * How names are split into words for the OID table. The look-up shares this with the table's
 * generator, which must run without the table.
 */

/** The words of a name, each with the punctuation after it. */
export function wordsOf(name: string): string[] {
  return name.match(/(?:\d+|[A-Z]*[a-z]*)[^A-Za-z\d]*/g)!;
}

/** `Key Usage` for `keyUsage`. */
export function spellOut(name: string): string {
  return name.charAt(0).toUpperCase() + name.replace(/(?<=[a-z])[A-Z]/g, " $&").slice(1);
}
