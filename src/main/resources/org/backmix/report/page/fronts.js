// A profile between two stored frames. A plain blend would show a moving jump as two half steps.

import { nothing, valueAt, widen } from "./numbers.js";

/** A step of less than this share of a line's range is not followed. */
const UNSEEN = 1e-3;

/** Where a line has two heights. @param {Line} line */
export function jumps({ x, y }) {
  const range = nothing();
  for (let i = 0; i < y.length; i++) widen(range, y[i]);
  const found = [];
  for (let i = 1; i < x.length; i++) {
    const seen = Math.abs(y[i] - y[i - 1]) > UNSEEN * (range.high - range.low);
    if (x[i] === x[i - 1] && seen) found.push(x[i]);
  }
  return found;
}

/**
 * The stretch that each front sweeps from one frame to the next, and where it is on the way.
 * Fronts move only downstream, so each comes from the nearest one upstream, or from the inlet.
 * @param {Line} a @param {Line} b @param {number} share
 */
function sweeps(a, b, share) {
  const [inlet, outlet] = [a.x[0], a.x[a.x.length - 1]];
  const [before, after] = [jumps(a), jumps(b)];
  const moves = [];
  for (let last = outlet + 1; after.length > 0 || before.length > 0; ) {
    const [from, to] = [before.at(-1) ?? -Infinity, after.at(-1) ?? -Infinity];
    const leaves = from > to;
    const move = { from: before.pop() ?? inlet, to: leaves ? outlet : (after.pop() ?? outlet) };
    // Of several fronts that enter or leave together, only the first is followed.
    if (move.to <= last && move.to > move.from) {
      moves.unshift({ ...move, leaves, enters: from < inlet });
      last = move.from;
    }
  }
  const inside = moves.find(({ leaves, enters }) => !leaves && !enters);
  const travel = inside
    ? inside.to - inside.from
    : moves.reduce((sum, m) => sum + m.to - m.from, 0);
  return moves.map(({ from, to, leaves, enters }) => {
    const step = leaves || enters ? Math.max(travel, to - from) : to - from;
    const at = enters ? to - (1 - share) * step : from + share * step;
    return { from, to, at: Math.min(to, Math.max(from, at)) };
  });
}

/** The height just before and just after a place. @param {Line} line @param {number} at */
function sides(line, at) {
  const first = Array.prototype.indexOf.call(line.x, at);
  const after = valueAt(line, at);
  return [first < 0 ? after : line.y[first], after];
}

/**
 * A blend of two lines; but where a front has passed, the later line, and ahead of it the earlier.
 * @param {Line} a @param {Line} b @param {number} share
 * @returns {Line}
 */
export function between(a, b, share) {
  const swept = sweeps(a, b, share);
  const all = [...Array.from(a.x), ...Array.from(b.x), ...swept.map(({ at }) => at)];
  const places = [...new Set(all)].sort((p, q) => p - q);
  const [x, y] = [/** @type {number[]} */ ([]), /** @type {number[]} */ ([])];
  for (const [i, place] of places.entries()) {
    const [first, second] = [sides(a, place), sides(b, place)];
    const [left, right] = [places[i - 1], places[i + 1]].map((neighbour, side) => {
      const middle = (place + neighbour) / 2;
      const front = swept.find(({ from, to }) => middle > from && middle < to);
      const weight = front ? Number(middle < front.at) : share;
      return neighbour === undefined ? NaN : first[side] + weight * (second[side] - first[side]);
    });
    // Where a swept stretch meets the blend, the heights may differ, but there is no jump.
    const moved = swept.some(({ from, to, at }) => place !== at && place >= from && place <= to);
    const both = [left, right].filter((height) => !Number.isNaN(height));
    const heights = moved && both.length === 2 ? [(left + right) / 2] : [...new Set(both)];
    for (const height of heights) {
      x.push(place);
      y.push(height);
    }
  }
  return { x, y };
}
