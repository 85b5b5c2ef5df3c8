// The part of @std/assert that the tests use, over node:assert, for machines that cannot reach JSR.

import { deepStrictEqual, fail, match, notDeepStrictEqual, ok } from "node:assert";

export function assert(value, message) {
  ok(value, message || "Expected a truthy value");
}

function withNote(check, note) {
  try {
    check();
  } catch (error) {
    throw note ? new Error(`${note}\n${error.message}`) : error;
  }
}

export function assertEquals(actual, expected, message) {
  withNote(() => deepStrictEqual(actual, expected), message);
}

export function assertNotEquals(actual, expected, message) {
  withNote(() => notDeepStrictEqual(actual, expected), message);
}

export function assertMatch(actual, expected, message) {
  withNote(() => match(actual, expected), message);
}

export function assertStringIncludes(actual, expected, message) {
  withNote(() => ok(actual.includes(expected), `"${actual}" lacks "${expected}"`), message);
}

function checked(error, ErrorClass, includes = "", message) {
  withNote(() => ok(error instanceof ErrorClass, `Unexpected ${error?.stack}`), message);
  assertStringIncludes(error.message, includes, message);
  return error;
}

export function assertThrows(fn, ErrorClass, includes, message) {
  try {
    fn();
  } catch (error) {
    return checked(error, ErrorClass, includes, message);
  }
  fail(`Expected function to throw: ${message ?? fn}`);
}

export function assertRejects(fn, ErrorClass, includes, message) {
  return fn().then(
    () => fail(`Expected function to reject: ${message ?? fn}`),
    (error) => checked(error, ErrorClass, includes, message),
  );
}
