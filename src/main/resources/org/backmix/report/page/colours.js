import { embedded } from "./dom.js";
import { clamp } from "./numbers.js";

/** @typedef {"concentration" | "temperature" | "map"} Ramp */

/** @type {Record<Ramp | "lines", number[]> & {neutral: number}} the same as the PNGs' */
const palette = embedded("palette");

/** @param {number} rgb */
function css(rgb) {
  return `#${rgb.toString(16).padStart(6, "0")}`;
}

/** @param {number} index negative for the neutral colour */
export function lineColour(index) {
  return css(index < 0 ? palette.neutral : palette.lines[index % palette.lines.length]);
}

/** @param {Ramp} ramp @param {Interval} range @param {number} value */
export function shade(ramp, { low, high }, value) {
  const colours = palette[ramp];
  const position =
    clamp(high > low ? (value - low) / (high - low) : 0, 0, 1) * (colours.length - 1);
  const below = Math.min(colours.length - 2, Math.floor(position));
  let rgb = 0;
  for (const shift of [0, 8, 16]) {
    const from = (colours[below] >> shift) & 0xff;
    const to = (colours[below + 1] >> shift) & 0xff;
    rgb |= Math.round(from + (to - from) * (position - below)) << shift;
  }
  return css(rgb);
}

/** @param {Ramp} ramp */
export function gradient(ramp) {
  return `linear-gradient(to right, ${palette[ramp].map(css).join()})`;
}
