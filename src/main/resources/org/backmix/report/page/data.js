import { nothing, widen } from "./numbers.js";

/** The page's arrays, each decoded when it is first wanted. */
export class Pool {
  /** @param {string[]} packed little-endian 32-bit floats in Base64 */
  constructor(packed) {
    this.packed = packed;
    /** @type {Float32Array[]} */
    this.decoded = [];
  }

  /** @param {number} index */
  array(index) {
    if (!this.decoded[index]) {
      const text = atob(this.packed[index]);
      const bytes = new Uint8Array(text.length);
      for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
      this.decoded[index] = new Float32Array(bytes.buffer);
    }
    return this.decoded[index];
  }

  /** @param {LineRef} line @returns {Line} */
  line([x, y]) {
    return { x: this.array(x), y: this.array(y) };
  }

  /** @param {PackedChart} packed */
  chart({ layers, ...rest }) {
    /** @type {Chart} */
    const chart = { ...rest, curves: [], notes: [] };
    for (const layer of layers) {
      if (layer.kind === "note") {
        chart.notes.push(layer);
      } else if (layer.kind === "axis") {
        chart.second = layer;
      } else if (layer.kind === "curve") {
        chart.curves.push({ ...layer, ...this.line(layer.line) });
      } else {
        const columns = layer.columns.map((index) => this.array(index));
        const range = nothing();
        for (const column of columns) for (const value of column) widen(range, value);
        chart.map = { label: layer.label, columns, ...range, ...this.line(layer.line) };
      }
    }
    return chart;
  }
}

/**
 * The chart over the faint curves of the one before it, if both are in the same units.
 * @param {Chart} chart
 * @param {Chart | undefined} before
 * @returns {Chart}
 */
export function withGhost(chart, before) {
  if (!before) return chart;
  const axes = /** @param {Chart} c */ (c) => [c.x.label, c.x.unit, c.y.label, c.y.unit].join();
  if (axes(before) !== axes(chart)) return chart;
  // A curve on a second axis was drawn to another scale.
  const ghosts = before.curves.filter(
    (curve) => curve.style === "solid" && curve.label !== before.second?.curve,
  );
  return { ...chart, curves: [...ghosts.map((c) => ({ ...c, ghost: true })), ...chart.curves] };
}
