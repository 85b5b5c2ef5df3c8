import { printAs } from "../../lib/dialects/mod.ts";

/** `printAs`, with `null` for a name that the program refuses. */
export function printOrNull(name, dialect) {
  try {
    return printAs(name, dialect);
  } catch (error) {
    if (error.code === "UNPRINTABLE") return null;
    throw error;
  }
}
