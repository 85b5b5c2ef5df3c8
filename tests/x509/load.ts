import { loadObject } from "../../lib/x509/load/load.ts";
import { firstObject } from "../../lib/x509/load/objects.ts";

/** The first object of an input, as the command hands it to its fields. */
export const load = (input) => loadObject(firstObject(input));
