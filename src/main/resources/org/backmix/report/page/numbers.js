/** @param {number} value */
export function format(value, digits = 4) {
  if (!Number.isFinite(value)) return "–";
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const plain = size === 0 || (size >= 1e-4 && size < 1e6);
  return (plain ? String(rounded) : rounded.toExponential().replace("e+", "e")).replace(/^-/, "−");
}

/** @param {number} value @param {string} unit */
export function quantity(value, unit, digits = 4) {
  return unit && Number.isFinite(value)
    ? `${format(value, digits)} ${unit}`
    : format(value, digits);
}

/** @param {number} value @param {number} low @param {number} high */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(high, value));
}

/** @param {Interval} interval widened to hold the value, if that is finite @param {number} value */
export function widen(interval, value) {
  if (!Number.isFinite(value)) return;
  interval.low = Math.min(interval.low, value);
  interval.high = Math.max(interval.high, value);
}

/** @returns {Interval} */
export function nothing() {
  return { low: Infinity, high: -Infinity };
}

/**
 * The last index whose value is not above `at`, and the share of the way to the next.
 * @param {Numbers} rising
 * @param {number} at
 */
export function locate(rising, at) {
  let index = 0;
  for (let high = rising.length - 1; index < high; ) {
    const middle = (index + high + 1) >> 1;
    if (rising[middle] <= at) index = middle;
    else high = middle - 1;
  }
  const share = (at - rising[index]) / (rising[index + 1] - rising[index]);
  return { index, share: Math.max(0, share || 0) };
}

/**
 * A line's height; at a jump, the one after it, and beyond an end, the one at that end.
 * @param {Line} line whose x does not fall
 * @param {number} at
 */
export function valueAt(line, at) {
  const { index, share } = locate(line.x, at);
  return share === 0 ? line.y[index] : line.y[index] + share * (line.y[index + 1] - line.y[index]);
}
