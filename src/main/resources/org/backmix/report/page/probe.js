// The values under the pointer.

import { clamp, quantity, valueAt } from "./numbers.js";
import { edges } from "./scale.js";

/** @typedef {import("./scale.js").Scale} Scale */
/** @typedef {{curve?: Curve, x: number, y: number, text: string}} Reading */

/** Whether a curve has one height at each x, so that it can be read anywhere. */
function isFunction(/** @type {Curve} */ curve) {
  for (let i = 1; i < curve.x.length; i++) if (!(curve.x[i] >= curve.x[i - 1])) return false;
  return curve.x.length > 1;
}

/**
 * A heat map's cell; or every solid curve at the pointer's x; or else the nearest point.
 * @param {Chart} chart
 * @param {Scale} x
 * @param {Scale} y
 * @param {{x: number, y: number}} pointer in pixels
 * @returns {Reading[]} all at one x
 */
export function read(chart, x, y, pointer) {
  const at = clamp(x.value(pointer.x), x.low, x.high);
  if (chart.map) return readCell(chart, chart.map, x, y, pointer);
  const curves = chart.curves.filter((curve) => !curve.ghost && curve.x.length > 0);
  const reading = (/** @type {Curve} */ curve, /** @type {number} */ across, up = 0) => {
    const second = chart.second?.curve === curve.label ? chart.second : undefined;
    const value = second ? (up - second.offset) / second.slope : up;
    const text = `${curve.label || chart.y.label}: ${quantity(value, (second?.axis ?? chart.y).unit, 5)}`;
    return { curve, x: across, y: up, text };
  };
  const solid = curves.filter((curve) => curve.style === "solid");
  const marks = curves.filter((curve) => curve.style === "points");
  const mark = nearest(marks, x, y, pointer);
  if (mark && mark.distance < 12) return [reading(mark.curve, mark.x, mark.y)];
  const named = curves.filter((curve) => curve.style === "dashed" && curve.label);
  if (solid.length > 0 && solid.length <= 12 && [...solid, ...named].every(isFunction)) {
    const readings = [...solid, ...named]
      .filter((curve) => at >= curve.x[0] && at <= curve.x[curve.x.length - 1])
      .map((curve) => reading(curve, at, valueAt(curve, at)));
    if (readings.length > 0) return readings;
  }
  const point = nearest(curves, x, y, pointer);
  return point ? [reading(point.curve, point.x, point.y)] : [];
}

/** @param {Curve[]} curves @param {Scale} x @param {Scale} y @param {{x: number, y: number}} to */
function nearest(curves, x, y, to) {
  let best;
  for (const curve of curves) {
    for (let i = 0; i < curve.x.length; i++) {
      const distance = Math.hypot(x.at(curve.x[i]) - to.x, y.at(curve.y[i]) - to.y);
      const inView = curve.x[i] >= x.low && curve.x[i] <= x.high;
      if (inView && distance < (best?.distance ?? Infinity)) {
        best = { curve, distance, x: curve.x[i], y: curve.y[i] };
      }
    }
  }
  return best;
}

/**
 * @param {Chart} chart
 * @param {HeatMap} map
 * @param {Scale} x
 * @param {Scale} y
 * @param {{x: number, y: number}} pointer
 */
function readCell(chart, map, x, y, pointer) {
  const cell = (/** @type {Numbers} */ centres, /** @type {Scale} */ scale, position = 0) => {
    const sides = edges(centres, scale.log).map((edge) => scale.at(edge) - position);
    return sides.findIndex((side, i) => side * sides[i + 1] <= 0);
  };
  const [i, j] = [cell(map.x, x, pointer.x), cell(map.y, y, pointer.y)];
  if (i < 0 || j < 0) return [];
  const texts = [
    `${chart.y.label}: ${quantity(map.y[j], chart.y.unit, 5)}`,
    `${map.label}: ${quantity(map.columns[i][j], "", 5)}`,
  ];
  return texts.map((text) => ({ x: map.x[i], y: map.y[j], text }));
}
