/** How the OID table sees the words in a name. Its generator packs by these, and the look-up unpacks. */

/** The words of a name, each with the punctuation after it. */
export function wordsOf(name: string): string[] {
  return name.match(/(?:\d+|[A-Z]*[a-z]*)[^A-Za-z\d]*/g)!;
}

/** `Key Usage` for `keyUsage`. */
export function spellOut(name: string): string {
  return name.charAt(0).toUpperCase() + name.replace(/(?<=[a-z])[A-Z]/g, " $&").slice(1);
}
