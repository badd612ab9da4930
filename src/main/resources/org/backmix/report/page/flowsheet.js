import { shade } from "./colours.js";
import { html, set, svg, textWidth } from "./dom.js";
import { jumps } from "./fronts.js";
import { isPoint } from "./graph.js";
import { layOut } from "./layout.js";
import { clamp, quantity, valueAt } from "./numbers.js";
import { drawSymbol, reach } from "./symbols.js";
import { drawTie, LANE, MAX_TIES } from "./ties.js";

/** @typedef {import("./recording.js").Recording} Recording */
/** @typedef {import("./symbols.js").Drawn} Drawn */
/** @typedef {ReturnType<typeof layOut>} Layout */

const NAME = 16;
const DETAIL = 14;
const LINE = 18;
const MAX_LETTERS = 28;
const MAX_NODES = 600;
const TRACE = 1e-7;
const UNKNOWN = "#c9ced4";
const IDLE = "#eef2f5";
/** Below this scale the text cannot be read, so the sheet scrolls instead. */
const SMALLEST = 0.62;
const SCROLLED = 0.78;
/** What the player and the charts under the sheet need of the first screen, in pixels. */
const BELOW = 350;
/** On a narrower sheet the charts stand one over the other, and nothing makes them all fit. */
export const NARROW = 780;
/** The share of the screen's height that a sheet may be enlarged to. */
const SHARE = 0.24;

/** @param {Field} field */
export function rampOf(field) {
  return field.quantity === "Temperature" ? "temperature" : "concentration";
}

/** @param {string} text */
function shortened(text) {
  const letters = [...text];
  return letters.length > MAX_LETTERS ? `${letters.slice(0, MAX_LETTERS - 1).join("")}…` : text;
}

/** The plant, coloured by one field at one time. */
export class Flowsheet {
  /** @param {(node: PlantNode) => void} onPick */
  constructor(onPick) {
    this.element = html("div", { class: "flowsheet", tabindex: 0, role: "group" });
    set(this.element, { "aria-label": "Flowsheet" });
    this.onPick = onPick;
    /** @type {((field: number, time: number) => void)[]} */
    this.painters = [];
    this.redraw = () => {};
    this.repaint = () => {};
    this.onDrawn = () => {};
    this.width = 0;
    new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width === this.width || contentRect.width === 0) return;
      this.width = contentRect.width;
      // Drawing changes the height that is being observed, so it waits for the next frame.
      requestAnimationFrame(() => {
        this.redraw();
        this.repaint();
      });
    }).observe(this.element);
  }

  /** With no recording, only the equipment. @param {Plant} plant @param {Recording} [recording] */
  show(plant, recording) {
    this.redraw = () => this.draw(plant, recording);
    this.redraw();
  }

  /** @param {number} field @param {number} time */
  paint(field, time) {
    this.repaint = () => {
      for (const painter of this.painters) painter(field, time);
    };
    this.repaint();
  }

  /** @param {Plant} flowsheet @param {Recording} [recording] */
  draw(flowsheet, recording) {
    const fields = recording?.data.fields ?? [];
    this.painters = [];
    if (flowsheet.nodes.length > MAX_NODES) {
      const words = `A flowsheet of more than ${MAX_NODES} parts is not drawn.`;
      this.element.replaceChildren(html("p", { class: "aside" }, words));
      return;
    }
    const room = this.width || this.element.clientWidth || 1000;
    const valueWidth = Math.max(...fields.map(({ unit }) => textWidth(`0.000000 ${unit}`, DETAIL)));
    const plan = (/** @type {boolean} */ compact) =>
      layOut(flowsheet, {
        gap: compact ? 15 : 30,
        symbol: (node) => reach(node, compact),
        pipeLabel: (text) => ({ width: textWidth(shortened(text), DETAIL), height: LINE }),
        caption: (node) => {
          const lines = [node.name, node.caption].filter((line) => line);
          const widths = lines.map((line, i) => textWidth(shortened(line), i ? DETAIL : NAME, !i));
          if (recording && !isPoint(node)) widths.push(valueWidth);
          return { width: Math.max(0, ...widths), height: LINE * widths.length };
        },
      });
    let layout = plan(false);
    const compact = room < 0.8 * layout.width;
    if (compact) layout = plan(true);
    const ties = flowsheet.ties.slice(0, MAX_TIES);
    const top = -LANE * ties.length;
    const drawn = ties.map((tie, lane) => drawTie(tie, lane, flowsheet, layout.units, compact));
    const left = Math.min(0, ...drawn.map((tie) => tie.left));
    const width = Math.max(layout.width, ...drawn.map((tie) => tie.right)) - left;
    const height = layout.height - top;
    const above = this.element.getBoundingClientRect().top + scrollY;
    const free = recording && room > NARROW ? innerHeight - above - BELOW : Infinity;
    const tall = Math.min(clamp((SHARE * innerHeight) / height, 0.9, 1.2), free / height);
    const fitting = Math.min(room / width, Math.max(SMALLEST, tall));
    const scale = fitting < SMALLEST ? SCROLLED : fitting;
    const size = { width: Math.floor(scale * width), height: Math.ceil(scale * height) };
    const sheet = svg("svg", { viewBox: `${left} ${top} ${width} ${height}`, ...size });
    for (const [lane, tie] of ties.entries()) {
      const { element, label } = drawn[lane];
      sheet.append(element);
      this.painters.push((_field, time) => {
        const output = recording?.output(tie.controller, time);
        if (output) label.textContent = `${tie.label} = ${output}`;
      });
    }
    this.drawPipes(sheet, layout.pipes, recording);
    for (const unit of layout.units) {
      sheet.append(this.drawUnit(unit, drawSymbol(unit.node, compact, flowsheet.gas), recording));
    }
    this.element.replaceChildren(sheet);
    this.onDrawn();
  }

  /** @param {SVGElement} sheet @param {Layout["pipes"]} pipes @param {Recording} [recording] */
  drawPipes(sheet, pipes, recording) {
    const [walls, insides, marks] = [svg("g"), svg("g"), svg("g")];
    sheet.append(walls, insides, marks);
    for (const { pipe, into, points, label } of pipes) {
      const [before, tip] = points.slice(-2);
      const [dx, dy] = [Math.sign(tip.x - before.x), Math.sign(tip.y - before.y)];
      const head = into.kind === "bend" ? -1 : 11;
      const corners = [...points.slice(0, -1), { x: tip.x - head * dx, y: tip.y - head * dy }];
      const d = `M${corners.map(({ x, y }) => `${x} ${y}`).join("L")}`;
      const inside = svg("path", { d, class: "pipe-inside", stroke: UNKNOWN });
      // Pipes that share an end merge; the one drawn later passes over any other.
      walls.append(svg("path", { d, class: "pipe" }));
      insides.append(inside);
      if (head > 0) {
        const transform = `translate(${tip.x} ${tip.y}) rotate(${(Math.atan2(dy, dx) * 180) / Math.PI})`;
        marks.append(svg("path", { d: "M0 0l-13 -7.5v15Z", transform, class: "solid" }));
      }
      if (label) {
        const at = { x: label.x, y: label.y + DETAIL, "text-anchor": label.anchor };
        marks.append(svg("text", { ...at, class: "small" }, shortened(pipe.label)));
      }
      if (!recording) continue;
      this.painters.push((field, time) => {
        const inlet = into.kind === "tube" || into.kind === "bed";
        const value =
          pipe.carries !== null
            ? recording.value(pipe.carries, field, time)
            : inlet
              ? recording.profile(into.name, field, time)?.y[0]
              : undefined;
        set(inside, { stroke: colourOf(recording.data.fields[field], value) });
      });
    }
  }

  /** @param {Layout["units"][0]} unit @param {Drawn} drawn @param {Recording} [recording] */
  drawUnit({ node, x, y, caption }, { parts, paint }, recording) {
    const symbol = svg("g", { transform: `translate(${x} ${y})`, class: "symbol" }, ...parts);
    const group = svg("g", { class: `unit ${node.kind}` }, svg("title", {}, node.name), symbol);
    let lines = 0;
    const write = (/** @type {string} */ text, /** @type {string} */ style) => {
      const at = { x: caption.x, y: caption.y + DETAIL + LINE * lines++ };
      const line = svg("text", { ...at, "text-anchor": caption.anchor, class: style }, text);
      return group.appendChild(line);
    };
    if (node.name) write(shortened(node.name), "name");
    if (node.caption) write(shortened(node.caption), "small");
    if (!paint) return group;
    if (!recording?.places.has(node.name)) {
      paint({ colour: () => IDLE, level: 1, jumps: [] });
      return group;
    }
    const reading = write("", "reading");
    group.addEventListener("click", () => this.onPick(node));
    this.painters.push((index, time) => {
      const field = recording.data.fields[index];
      const value = recording.value(node.name, index, time);
      const profile = recording.profile(node.name, index, time);
      const whole = profile?.x[profile.x.length - 1] ?? 1;
      const colour = (/** @type {number} */ at) =>
        colourOf(field, profile ? valueAt(profile, at * whole) : value);
      const steps = profile ? jumps(profile).map((at) => at / whole) : [];
      paint({ colour, level: recording.level(node.name, time), jumps: steps });
      // Ahead of a front, such a trace is the solver's noise.
      const trace = field.species && !field.log && value > 0 && value < TRACE * field.high;
      const amount = trace
        ? `≈ ${quantity(0, field.unit)}`
        : recording.reading(node.name, index, time);
      reading.textContent = profile ? `${amount} out` : amount;
    });
    return group;
  }
}

/** @param {Field} field @param {number | undefined} value */
function colourOf(field, value) {
  return value === undefined || Number.isNaN(value) ? UNKNOWN : shade(rampOf(field), field, value);
}
