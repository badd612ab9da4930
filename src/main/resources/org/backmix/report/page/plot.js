import { lineColour } from "./colours.js";
import { button, html, lettering, set, svg, textWidth, uniqueId } from "./dom.js";
import { attachGestures } from "./gestures.js";
import { Legend } from "./legend.js";
import {
  drawAxes,
  drawCurve,
  drawMap,
  drawNotes,
  heading,
  marginRight,
  swatch,
  TYPE,
  ticksUp,
} from "./marks.js";
import { clamp, quantity, valueAt } from "./numbers.js";
import { read } from "./probe.js";
import { extent, fit, Scale } from "./scale.js";

/** @typedef {{left: number, right: number, top: number, bottom: number, flat: boolean}} Box */

/** Zooming stops short of the seven digits that the page's numbers have. */
const NARROWEST = 2e-5;
const SIDES = /** @type {const} */ (["x", "y"]);

/** A chart that can be read by pointer, zoomed, and switched to logarithmic axes. */
export class Plot {
  /** @param {HTMLElement} [title] stands in for the chart's own */
  constructor(title) {
    this.title = title ?? html("h3");
    this.ownTitle = !title;
    /** @type {Chart | undefined} */
    this.chart = undefined;
    /** @type {{x?: Interval, y?: Interval}} */
    this.zoom = {};
    /** @type {{x?: boolean, y?: boolean}} the reader's choices, over the chart's */
    this.log = {};
    /** @type {number | undefined} */
    this.time = undefined;
    this.x = new Scale({ low: 0, high: 1 }, false);
    this.y = this.x;
    this.onView = () => {};
    this.onPick = (/** @type {number} */ _x) => {};

    this.legend = new Legend(() => this.draw());
    this.switches = SIDES.map((side) =>
      button(`log ${side}`, `Logarithmic ${side} axis`, () => {
        this.log[side] = !this[side].log;
        this.zoom[side] = undefined;
        this.draw();
      }),
    );
    this.reset = button("reset", "Undo the zoom", () => this.resetZoom());
    const zoom = (/** @type {string} */ sign, /** @type {string} */ name, factor = 1) =>
      set(
        button(sign, name, () => this.zoomBy(factor, this.x.from)),
        { "aria-label": name },
      );
    const zooms = [zoom("−", "Zoom out", 2), zoom("+", "Zoom in", 0.5)];
    const tools = html("div", { class: "tools" }, this.reset, ...zooms, ...this.switches);
    this.drawing = svg("g");
    this.cursor = svg("g", { class: "cursor" });
    this.dots = svg("g", { class: "dots" });
    this.selection = svg("rect", { class: "selection" });
    this.picture = svg("svg", {}, this.drawing, this.cursor, this.dots, this.selection);
    this.tip = html("div", { class: "tip", role: "status" });
    this.canvas = html(
      "div",
      { class: "canvas", tabindex: 0, role: "group" },
      this.picture,
      this.tip,
    );
    const caption = html("figcaption", {}, this.title, tools);
    this.element = html("figure", { class: "plot" }, caption, this.legend.element, this.canvas);
    attachGestures(this);
    this.size = { width: 0, height: 0 };
    new ResizeObserver(([{ contentRect }]) => {
      this.size = contentRect;
      this.draw();
    }).observe(this.canvas);
  }

  /** The zoom stays on each axis that still measures the same thing. @param {Chart} chart */
  show(chart) {
    for (const side of SIDES) {
      const before = this.chart?.[side];
      const sameScale = this.log[side] !== undefined || before?.log === chart[side].log;
      if (!before || !sameScale || heading(before) !== heading(chart[side])) {
        this.zoom[side] = undefined;
      }
    }
    this.chart = chart;
    if (this.ownTitle) this.title.replaceChildren(lettering(chart.title));
    set(this.canvas, { "aria-label": `${chart.title}. Arrow keys read values; + and − zoom.` });
    this.legend.show(chart);
    this.draw();
  }

  draw() {
    if (!this.chart) return;
    const chart = this.legend.visible(this.chart);
    const [logX, logY] = SIDES.map((side) => this.log[side] ?? chart[side].log);
    const marks = chart.curves.some((curve) => curve.style === "points");
    const across =
      this.zoom.x ?? fit(chart.x, logX, extent(chart, "x", logX), marks && !chart.map, marks);
    const up =
      this.zoom.y ?? fit(chart.y, logY, extent(chart, "y", logY, across), !chart.map, marks);
    const [width, height] = [this.size.width || 600, this.size.height || 300];
    this.y = new Scale(up, logY, height - 2 * TYPE - 20, 8);
    const labels = Math.max(
      18,
      ...ticksUp(chart, this.y).map((tick) => textWidth(tick.text, TYPE)),
    );
    this.x = new Scale(
      across,
      logX,
      Math.ceil(TYPE + 18 + labels),
      width - marginRight(chart, this.y),
    );
    const { x, y } = this;

    const clip = uniqueId();
    const area = { x: x.from, y: y.to - 2, width: x.to - x.from + 1, height: y.from - y.to + 4 };
    const inside = svg("g", { "clip-path": `url(#${clip})` });
    if (chart.map) inside.append(drawMap(chart.map, x, y));
    for (const curve of chart.curves) inside.append(drawCurve(curve, x, y));
    this.drawing.replaceChildren(
      svg("clipPath", { id: clip }, svg("rect", area)),
      drawAxes(chart, x, y),
      inside,
      drawNotes(chart.notes, x, y),
    );
    set(this.picture, { viewBox: `0 0 ${width} ${height}` });
    for (const [i, side] of SIDES.entries()) {
      set(this.switches[i], { "aria-pressed": String(this[side].log) });
    }
    this.reset.hidden = !this.zoom.x && !this.zoom.y;
    this.select(undefined);
    this.probe(undefined);
    this.markTime(this.time);
    this.onView();
  }

  /** Puts a cursor at this x, and pales what comes after it. @param {number | undefined} time */
  markTime(time) {
    this.time = time;
    this.cursor.replaceChildren();
    const { x, y, chart } = this;
    if (time === undefined || !chart) return;
    const at = clamp(x.at(time), x.from, x.to);
    const later = { x: at + 1, y: y.to - 2, width: x.to - at, height: y.from - y.to + 1 };
    this.cursor.append(svg("rect", later), svg("path", { d: `M${at} ${y.to}V${y.from}` }));
    for (const curve of this.legend.visible(chart).curves) {
      if (curve.style === "solid" && !curve.ghost) {
        this.dot(this.cursor, curve.colour, at, y.at(valueAt(curve, time)));
      }
    }
  }

  /** @param {SVGElement} group @param {number} colour @param {number} cx @param {number} cy */
  dot(group, colour, cx, cy) {
    const { x, y } = this;
    if (cx >= x.from - 1 && cx <= x.to + 1 && cy >= y.to - 1 && cy <= y.from + 1) {
      group.append(svg("circle", { cx, cy, r: 5, fill: lineColour(colour) }));
    }
  }

  /** Shows the values at a point. @param {{x: number, y: number} | undefined} point in pixels */
  probe(point) {
    const { x, y, chart } = this;
    const readings = point && chart ? read(this.legend.visible(chart), x, y, point) : [];
    this.dots.replaceChildren();
    this.tip.replaceChildren();
    if (!chart || !point || readings.length === 0) return;
    const at = clamp(x.at(readings[0].x), x.from, x.to);
    const place = `${chart.x.label}: ${quantity(readings[0].x, chart.x.unit, 5)}`;
    this.tip.append(html("b", {}, lettering(chart.when ? `${place}, at ${chart.when}` : place)));
    for (const { curve, x: across, y: value, text } of readings) {
      this.dot(this.dots, curve?.colour ?? -1, x.at(across), y.at(value));
      this.tip.append(html("div", {}, curve ? swatch(curve) : "", lettering(text)));
    }
    const { offsetWidth: width, offsetHeight: height } = this.tip;
    this.tip.style.top = `${clamp(point.y - height / 2, 0, y.from - height)}px`;
    this.tip.style.left = `${Math.max(0, at + 14 + width < x.to ? at + 14 : at - 14 - width)}px`;
  }

  /** @param {Box | undefined} box */
  select(box) {
    const { left, right, top, bottom } = box ?? { left: 0, right: 0, top: 0, bottom: 0 };
    set(this.selection, { x: left, y: top, width: right - left, height: bottom - top });
  }

  /** @param {Box} box */
  zoomTo({ left, right, top, bottom, flat }) {
    this.narrow("x", this.x.value(left), this.x.value(right));
    if (!flat) this.narrow("y", this.y.value(bottom), this.y.value(top));
    this.draw();
  }

  /** Widens the view by a factor, as far as the data go. @param {number} factor @param {number} at */
  zoomBy(factor, at) {
    if (!this.chart) return;
    const { x } = this;
    const all = extent(this.chart, "x", x.log);
    const [from, to] = [x.at(Math.min(all.low, x.low)), x.at(Math.max(all.high, x.high))];
    const width = Math.min(to - from, factor * (x.to - x.from));
    const left = clamp(at - factor * (at - x.from), from, to - width);
    this.narrow("x", x.value(left), x.value(left + width));
    this.zoom.y = undefined;
    this.draw();
  }

  /** @param {"x" | "y"} side @param {number} low @param {number} high */
  narrow(side, low, high) {
    if (high - low > NARROWEST * Math.abs(high) + 1e-30) this.zoom[side] = { low, high };
  }

  /** Takes the other's horizontal zoom and scale. @param {Plot} other */
  follow(other) {
    if (this.zoom.x === other.zoom.x && this.log.x === other.log.x) return;
    this.zoom.x = other.zoom.x;
    this.log.x = other.log.x;
    this.draw();
  }

  resetZoom() {
    this.zoom = {};
    this.draw();
  }
}
