import assert from "node:assert/strict";

/** Compares two numbers. Unlike assert.ok, it names both when it fails. */
export function assertOrder(left, operator, right) {
  const holds = { "<": left < right, "<=": left <= right, ">": left > right, ">=": left >= right }[operator];
  assert.ok(holds, `expected ${left} ${operator} ${right}`);
}
