// Recorded answers take a few characters for each case, so that a failure names its case.

import { createHash } from "node:crypto";
import { base64 } from "../support/der.ts";

/** In place of an answer that dnprint does not follow. */
export const NOT_FOLLOWED = Symbol();

function digestOf(answer) {
  if (answer === NOT_FOLLOWED) return "-";
  if (answer === null) return "x";
  if (typeof answer === "boolean") return answer ? "y" : "n";
  return createHash("sha256").update(answer).digest("base64").slice(0, 4);
}

export const recordOf = (answers) => answers.map(digestOf).join(" ");

function describe(data) {
  return JSON.stringify(data, (_key, value) => value instanceof Uint8Array ? base64(value) : value);
}

/** `hint` says how to see the answer that was recorded. */
export function assertAsRecorded(cases, answerOf, record, hint) {
  const digests = record.split(" ");
  if (cases.length !== digests.length) throw new Error("The cases have changed: record them again");
  cases.forEach((one, i) => {
    if (digests[i] === digestOf(NOT_FOLLOWED)) return;
    const answer = answerOf(one);
    if (digestOf(answer) === digests[i]) return;
    const shown = typeof answer === "string" ? answer : describe(answer);
    throw new Error(`Case ${i} is not as recorded: ${describe(one)}\ndnprint:\n${shown}\n${hint}`);
  });
}
