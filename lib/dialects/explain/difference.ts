/**
 * One way in which a text differs from a name.
 *
 * @example
 * ```ts
 * import { parseName } from "@x/dnprint";
 * import { type Difference, explain } from "@x/dnprint/dialects";
 * import { assertEquals } from "@std/assert";
 *
 * const missing: Difference = { kind: "missing", message: 'The text lacks C "NZ"' };
 * assertEquals(explain(parseName("CN=svc,C=NZ"), "CN=svc").differences, [missing]);
 * ```
 */
export interface Difference {
  /**
   * An attribute has another `value`, is `missing` from the text, or is `extra` in it; the
   * attributes stand in another `order` or grouping; or the text means the same in a `spelling`
   * that the program does not use.
   */
  kind: "value" | "missing" | "extra" | "order" | "spelling";
  /** One line for a person, with nothing that could steer a terminal. It may be reworded. */
  message: string;
}
