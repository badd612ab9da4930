import assert from "node:assert/strict";
import test from "node:test";
import { between, jumps } from "../../main/resources/org/backmix/report/page/fronts.js";
import { valueAt } from "../../main/resources/org/backmix/report/page/numbers.js";
import { assertNear } from "./support.js";

/** A level line with one step. */
function step(at = 0, upstream = 1, downstream = 0) {
  return { x: [0, at, at, 1], y: [upstream, upstream, downstream, downstream] };
}

test("between two frames a front is one whole jump, part of the way along", () => {
  const line = between(step(0.2), step(0.6), 0.25);
  assert.equal(jumps(line).length, 1);
  assertNear(jumps(line)[0], 0.3, 1e-12);
  assert.deepEqual([valueAt(line, 0.29), valueAt(line, 0.31)], [1, 0]);
});

test("a front that leaves a loop's tube comes back in at the inlet", () => {
  const [before, after] = [step(0.9, 1, 0), step(0.1, 2, 1)];
  assertNear(jumps(between(before, after, 0.25))[0], 0.95, 1e-12);
  const later = between(before, after, 0.75);
  assert.equal(jumps(later).length, 1);
  assertNear(jumps(later)[0], 0.05, 1e-12);
  assert.deepEqual([valueAt(later, 0.01), valueAt(later, 0.99)], [2, 1]);
});

test("the steps of a cascade stay where they are, and their heights blend", () => {
  assert.deepEqual(between(step(0.5, 2, 0), step(0.5, 4, 2), 0.5), step(0.5, 3, 1));
});
