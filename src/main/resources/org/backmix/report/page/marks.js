// What a chart draws, as SVG elements.

import { lineColour, shade } from "./colours.js";
import { svg, svgLettering, textWidth } from "./dom.js";
import { clamp } from "./numbers.js";
import { edges, Scale } from "./scale.js";

export const TYPE = 14;
const SHADES = 96;

/** Browsers stall on a dashed line of many million pixels. @param {number} position */
function pixel(position) {
  return Math.round(10 * clamp(position, -2e5, 2e5)) / 10;
}

/** @param {Curve} curve @param {Scale} x @param {Scale} y */
function outline(curve, x, y) {
  let path = "";
  let pen = "M";
  for (let i = 0; i < curve.x.length; i++) {
    const [across, up] = [pixel(x.at(curve.x[i])), pixel(y.at(curve.y[i]))];
    if (Number.isNaN(across + up)) {
      pen = "M";
    } else {
      path += curve.style === "points" ? `M${across} ${up}h0` : `${pen}${across} ${up}`;
      pen = "L";
    }
  }
  return curve.style === "area" && path ? `${path}Z` : path;
}

/** @param {Curve} curve @param {string} d */
function stroke(curve, d) {
  const style = curve.ghost ? "ghost" : curve.style;
  return svg("path", { d, class: `curve ${style}`, color: lineColour(curve.colour) });
}

/** @param {Curve} curve @param {Scale} x @param {Scale} y */
export function drawCurve(curve, x, y) {
  return stroke(curve, outline(curve, x, y));
}

/** A legend's sample of a curve. @param {Curve} curve */
export function swatch(curve) {
  const d = { points: "M12 6h0", area: "M2 1h20v10H2Z" }[String(curve.style)] ?? "M0 6h24";
  return svg("svg", { width: 24, height: 12, "aria-hidden": "true" }, stroke(curve, d));
}

/** One path for each shade, since there may be many thousand cells. */
export function drawMap(
  /** @type {HeatMap} */ map,
  /** @type {Scale} */ x,
  /** @type {Scale} */ y,
) {
  const across = edges(map.x, x.log).map((edge) => pixel(x.at(edge)));
  const up = edges(map.y, y.log).map((edge) => pixel(y.at(edge)));
  /** @type {Map<number, string>} */
  const paths = new Map();
  for (const [i, column] of map.columns.entries()) {
    for (let j = 0; j < column.length; j++) {
      if (!Number.isFinite(column[j] + across[i] + across[i + 1] + up[j] + up[j + 1])) continue;
      const level = Math.round((SHADES * (column[j] - map.low)) / (map.high - map.low || 1));
      const cell = `M${across[i]} ${up[j]}H${across[i + 1]}V${up[j + 1]}H${across[i]}Z`;
      paths.set(level, (paths.get(level) ?? "") + cell);
    }
  }
  const levels = { low: 0, high: SHADES };
  const cells = [...paths].map(([level, d]) =>
    svg("path", { d, fill: shade("map", levels, level) }),
  );
  return svg("g", { class: "map", "shape-rendering": "crispEdges" }, ...cells);
}

/**
 * Each note goes on the first side of its point where it fits and hides no other.
 * @param {Note[]} notes
 * @param {Scale} x
 * @param {Scale} y
 */
export function drawNotes(notes, x, y) {
  const [gap, height] = [5, TYPE + 2];
  const group = svg("g", { class: "notes" });
  /** @type {{left: number, top: number, width: number}[]} */
  const taken = [];
  for (const note of notes) {
    const width = textWidth(note.text, TYPE);
    const [across, up] = [x.at(note.x), y.at(note.y)];
    const sides = [up - gap - height, up + gap].flatMap((top) =>
      [across + gap, across - gap - width].map((left) => ({ left, top, width })),
    );
    const box = sides.find(
      ({ left, top }) =>
        left >= x.from &&
        left + width <= x.to &&
        top >= y.to &&
        top + height <= y.from &&
        !taken.some(
          (o) => left < o.left + o.width && o.left < left + width && Math.abs(o.top - top) < height,
        ),
    );
    if (box) {
      taken.push(box);
      group.append(svgLettering({ x: box.left, y: box.top + TYPE - 1 }, note.text));
    }
  }
  return group;
}

/** @param {Axis} axis */
export function heading(axis) {
  return axis.unit ? `${axis.label} [${axis.unit}]` : axis.label;
}

/** @param {Chart} chart @param {Scale} y */
export function ticksUp({ map }, y) {
  return y.ticks(Math.max(4, Math.abs(y.from - y.to) / 36), !!map && whole(map.y));
}

/** An axis that counts, such as tanks, has no tick between whole numbers. @param {Numbers} values */
function whole(values) {
  return Array.from(values).every((value) => !(value % 1));
}

/** The grid, the ticks and the axes' names. @param {Chart} chart @param {Scale} x @param {Scale} y */
export function drawAxes(chart, x, y) {
  const group = svg("g", { class: "axes" });
  let grid = "";
  const counts = (chart.map ? [chart.map] : chart.curves).every((line) => whole(line.x));
  let most = clamp((x.to - x.from) / 52, 4, 12);
  const widest = Math.max(...x.ticks(most).map((tick) => textWidth(tick.text, TYPE)));
  most = Math.max(2, Math.min(most, (x.to - x.from) / (widest + 14)));
  for (const { value, text } of x.ticks(most, counts)) {
    const at = pixel(x.at(value));
    grid += `M${at} ${y.to}V${y.from + 5}`;
    group.append(svg("text", { x: at, y: y.from + TYPE + 7, "text-anchor": "middle" }, text));
  }
  for (const { value, text } of ticksUp(chart, y)) {
    const at = pixel(y.at(value));
    grid += `M${x.from - 5} ${at}H${x.to}`;
    group.append(svg("text", { x: x.from - 8, y: at + 0.35 * TYPE, "text-anchor": "end" }, text));
  }
  const name = (/** @type {Axis} */ axis, /** @type {string} */ transform, room = 0) => {
    const size = (TYPE + 1) * Math.min(1, room / textWidth(heading(axis), TYPE + 1));
    return svgLettering({ transform, "font-size": size, "text-anchor": "middle" }, heading(axis));
  };
  group.append(
    svg("path", { d: grid, class: "grid" }),
    svg("path", { d: `M${x.from} ${y.to}V${y.from}H${x.to}`, class: "frame" }),
    name(
      chart.x,
      `translate(${(x.from + x.to) / 2} ${y.from + 2 * TYPE + 14})`,
      x.to - x.from + 30,
    ),
    name(chart.y, `translate(${TYPE} ${(y.from + y.to) / 2}) rotate(-90)`, y.from),
  );
  if (chart.second) {
    for (const { at, text } of ticksRight(chart, y)) {
      const baseline = pixel(at) + 0.35 * TYPE;
      group.append(svg("text", { x: x.to + 8, y: baseline }, text));
    }
    const across = x.to + marginRight(chart, y) - 4;
    group.append(
      svg("path", { d: `M${x.to} ${y.to}V${y.from}`, class: "frame" }),
      name(chart.second.axis, `translate(${across} ${(y.from + y.to) / 2}) rotate(-90)`, y.from),
    );
  }
  return group;
}

/** The ticks of a second axis. @param {Chart} chart @param {Scale} y */
function ticksRight(chart, y) {
  if (!chart.second) return [];
  const { offset, slope } = chart.second;
  const own = new Scale({ low: (y.low - offset) / slope, high: (y.high - offset) / slope }, false);
  return own
    .ticks(Math.max(4, Math.abs(y.from - y.to) / 36))
    .map(({ value, text }) => ({ at: y.at(offset + slope * value), text }));
}

/** The room that a plot needs on its right. @param {Chart} chart @param {Scale} y */
export function marginRight(chart, y) {
  const widths = ticksRight(chart, y).map(({ text }) => textWidth(text, TYPE));
  return chart.second ? Math.ceil(TYPE + 18 + Math.max(0, ...widths)) : 18;
}
