// The values under the pointer. Each is a point that was computed, never one between two of them.

import { clamp, locate, quantity } from "./numbers.js";
import { edges } from "./scale.js";

/** @typedef {import("./scale.js").Scale} Scale */
/** @typedef {{curve?: Curve, x: number, y: number, text: string}} Reading */

/** Whether a curve runs from left to right, so that an x picks one of its points. */
function isFunction(/** @type {Line} */ curve) {
  for (let i = 1; i < curve.x.length; i++) if (!(curve.x[i] >= curve.x[i - 1])) return false;
  return curve.x.length > 1;
}

/**
 * The index of the value that lies nearest to a pixel; at a jump, the one on the pixel's side.
 * @param {Numbers} rising @param {Scale} scale @param {number} pixel
 */
function closest(rising, scale, pixel) {
  const { index } = locate(rising, scale.value(pixel));
  const [before, after] = [index, index + 1].map((i) => Math.abs(scale.at(rising[i]) - pixel));
  return after < before ? index + 1 : index;
}

/**
 * A heat map's cell; or the point of each solid curve nearest to the pointer's x; or else the
 * nearest point of all.
 * @param {Chart} chart
 * @param {Scale} x
 * @param {Scale} y
 * @param {{x: number, y: number}} pointer in pixels
 * @returns {Reading[]} of which any that is not at the first one's x says where it is
 */
export function read(chart, x, y, pointer) {
  const at = clamp(x.value(pointer.x), x.low, x.high);
  if (chart.map) return readMap(chart, chart.map, x, y, pointer);
  const curves = chart.curves
    .map((curve) => ({ ...curve, ...curve.stored }))
    .filter((curve) => !curve.ghost && curve.x.length > 0);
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
      .map((curve) => {
        const i = closest(curve.x, x, pointer.x);
        return reading(curve, curve.x[i], curve.y[i]);
      });
    // Curves that were thinned, each in its own way, need not share their points.
    for (const other of readings.filter((one) => one.x !== readings[0].x)) {
      other.text += ` at ${quantity(other.x, chart.x.unit, 5)}`;
    }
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
function readMap(chart, map, x, y, pointer) {
  const point = (/** @type {number} */ across, /** @type {number} */ up, value = 0) =>
    [
      `${chart.y.label}: ${quantity(up, chart.y.unit, 5)}`,
      `${map.label}: ${quantity(value, "", 5)}`,
    ].map((text) => ({ x: across, y: up, text }));
  if (map.stored) {
    const { time, line } = map.stored(x.value(pointer.x));
    const i = closest(line.x, y, pointer.y);
    return point(time, line.x[i], line.y[i]);
  }
  const cell = (/** @type {Numbers} */ centres, /** @type {Scale} */ scale, position = 0) => {
    const sides = edges(centres, scale.log).map((edge) => scale.at(edge) - position);
    return sides.findIndex((side, i) => side * sides[i + 1] <= 0);
  };
  const [i, j] = [cell(map.x, x, pointer.x), cell(map.y, y, pointer.y)];
  return i < 0 || j < 0 ? [] : point(map.x[i], map.y[j], map.columns[i][j]);
}
