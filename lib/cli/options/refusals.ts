/** Says why a word is not an option. */

import { quote } from "../../error.ts";

export function refusal(word: string): string {
  return `${quote(word)} is not an option here: dnprint does not do that; see dnprint --help`;
}
