import { format, nothing, widen } from "./numbers.js";

const MARGIN = 0.04;
const MAX_DECADES = 12;

/** Takes an axis's values to pixels, or to any other even measure. */
export class Scale {
  /** @param {Interval} range @param {boolean} log */
  constructor({ low, high }, log, from = 0, to = 1) {
    this.low = low;
    this.high = high;
    this.log = log;
    this.from = from;
    this.to = to;
    this.start = place(low, log);
    this.slope = (to - from) / (place(high, log) - this.start);
  }

  /** @param {number} value */
  at(value) {
    return this.from + (place(value, this.log) - this.start) * this.slope;
  }

  /** @param {number} position */
  value(position) {
    return unplace(this.start + (position - this.from) / this.slope, this.log);
  }

  /** Round values, at most about this many. @param {number} most */
  ticks(most, counts = false) {
    const { low, high } = this;
    const decades = this.log ? Math.log10(high / low) : 0;
    if (decades < 1) {
      const rough = Math.max((high - low) / most, counts && high - low >= 2 ? 1 : 0);
      const decade = 10 ** Math.floor(Math.log10(rough));
      const step = decade * ([1, 2, 5].find((m) => m * decade >= rough * (1 - 1e-9)) ?? 10);
      const first = Math.ceil(low / step - 1e-6);
      const count = Math.floor(high / step + 1e-6) - first + 1;
      return Array.from({ length: count }, (_, i) => tick((first + i) * step, false));
    }
    const stride = Math.ceil(decades / most);
    const multiples = 3 * decades <= most + 2 ? [1, 2, 5] : [1];
    const powers = multiples.length === 1 && (low < 1e-4 || high >= 1e5);
    const ticks = [];
    const first = stride * Math.floor(Math.log10(low) / stride);
    for (let power = first; 10 ** power <= high * 1.0001; power += stride) {
      for (const value of multiples.map((multiple) => multiple * 10 ** power)) {
        if (value >= low * 0.9999 && value <= high * 1.0001) ticks.push(tick(value, powers));
      }
    }
    return ticks;
  }
}

/** @param {number} value @param {boolean} asPower */
function tick(value, asPower) {
  const raised = [...String(Math.round(Math.log10(value)))].map((c) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[+c] ?? "⁻");
  return { value, text: asPower ? `10${raised.join("")}` : format(value, 9) };
}

/** Zero lies far below a logarithmic axis, so that a curve can rise from it. */
function place(/** @type {number} */ value, /** @type {boolean} */ log) {
  return !log ? value : value === 0 ? -400 : Math.log10(value);
}

function unplace(/** @type {number} */ placed, /** @type {boolean} */ log) {
  return log ? 10 ** placed : placed;
}

/** The borders of the cells round these centres. @param {Numbers} centres @param {boolean} log */
export function edges(centres, log) {
  const placed = Array.from(centres, (centre) => place(centre, log));
  const last = placed.length - 1;
  const beyond = (/** @type {number} */ end, /** @type {number} */ next, lone = 0.5) =>
    last > 0 ? 1.5 * placed[end] - 0.5 * placed[next] : placed[0] + lone;
  const inner = placed.slice(1).map((centre, i) => (centre + placed[i]) / 2);
  return [beyond(0, 1, -0.5), ...inner, beyond(last, last - 1)].map((edge) => unplace(edge, log));
}

/**
 * The range of one coordinate, over what an axis can show.
 * @param {Chart} chart
 * @param {"x" | "y"} side
 * @param {boolean} log
 * @param {Interval} [across] leaves out segments that lie to either side of this
 */
export function extent(chart, side, log, across = { low: -Infinity, high: Infinity }) {
  const range = nothing();
  for (const curve of chart.curves) {
    // A ghost may be taller than its successor, but does not stretch the horizontal axis.
    if (curve.ghost && side === "x") continue;
    const { x } = curve;
    for (let i = 0; i < x.length; i++) {
      const [before, after] = [x[i - 1] ?? x[i], x[i + 1] ?? x[i]];
      const outside =
        Math.max(before, x[i], after) < across.low || Math.min(before, x[i], after) > across.high;
      if (!outside && (!log || curve[side][i] > 0)) widen(range, curve[side][i]);
    }
  }
  if (chart.map) for (const edge of edges(chart.map[side], log)) widen(range, edge);
  return range;
}

/**
 * The bounds that the axis gives, with the others from the data.
 * @param {Axis} axis
 * @param {boolean} log
 * @param {Interval} data
 * @param {boolean} padded
 * @param {boolean} marks a margin stops at zero, unless it would cut a mark there in half
 * @returns {Interval}
 */
export function fit(axis, log, data, padded, marks) {
  const given = (/** @type {number | null} */ bound) =>
    bound === null || (log && bound <= 0) ? undefined : place(bound, log);
  const [fixedLow, fixedHigh] = [given(axis.low), given(axis.high)];
  const empty = data.low > data.high;
  let high = fixedHigh ?? (empty ? (fixedLow ?? 0) + 1 : place(data.high, log));
  const floor = log ? high - MAX_DECADES : -Infinity;
  let low = fixedLow ?? (empty ? high - 1 : Math.max(floor, place(data.low, log)));
  if (high - low <= 1e-6 * Math.max(Math.abs(low), Math.abs(high))) {
    const half = low === 0 || log ? 1 : 0.05 * Math.abs(low);
    [low, high] = [fixedLow ?? low - half, low + half];
  } else if (padded) {
    const margin = MARGIN * (high - low);
    low = fixedLow ?? (!marks && !log && low >= 0 && low < margin ? 0 : low - margin);
    high = fixedHigh ?? high + margin;
  }
  return { low: unplace(low, log), high: unplace(high, log) };
}
