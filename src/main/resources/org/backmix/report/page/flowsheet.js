import { shade } from "./colours.js";
import { html, set, svg, textWidth } from "./dom.js";
import { isPoint } from "./graph.js";
import { layOut } from "./layout.js";
import { clamp, quantity, valueAt } from "./numbers.js";
import { drawSymbol, reach } from "./symbols.js";

/** @typedef {import("./recording.js").Recording} Recording */
/** @typedef {ReturnType<typeof layOut>} Layout */

const NAME = 16;
const DETAIL = 14;
const LINE = 18;
const MAX_LETTERS = 28;
const MAX_NODES = 600;
const TRACE = 1e-7;
const UNKNOWN = "#c9ced4";
/** Below this scale the text cannot be read, so the sheet scrolls instead. */
const SMALLEST = 0.62;
const SCROLLED = 0.78;

/** @param {Field} field */
export function rampOf(field) {
  return field.temperature ? "temperature" : "concentration";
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

  /** @param {Recording} recording */
  show(recording) {
    this.redraw = () => this.draw(recording);
    this.redraw();
  }

  /** @param {number} field @param {number} time */
  paint(field, time) {
    this.repaint = () => {
      for (const painter of this.painters) painter(field, time);
    };
    this.repaint();
  }

  /** @param {Recording} recording */
  draw(recording) {
    const { flowsheet, fields } = recording.data;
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
          if (!isPoint(node)) widths.push(valueWidth);
          return { width: Math.max(0, ...widths), height: LINE * widths.length };
        },
      });
    let layout = plan(false);
    const compact = room < 0.8 * layout.width;
    if (compact) layout = plan(true);
    const { width, height } = layout;
    const fitting = Math.min(room / width, clamp((0.26 * innerHeight) / height, 0.85, 1.5));
    const scale = fitting < SMALLEST ? SCROLLED : fitting;
    const size = { width: Math.floor(scale * width), height: Math.ceil(scale * height) };
    const sheet = svg("svg", { viewBox: `0 0 ${width} ${height}`, ...size });
    this.drawPipes(sheet, layout.pipes, recording);
    for (const unit of layout.units) sheet.append(this.drawUnit(unit, compact, recording));
    this.element.replaceChildren(sheet);
  }

  /** @param {SVGElement} sheet @param {Layout["pipes"]} pipes @param {Recording} recording */
  drawPipes(sheet, pipes, recording) {
    const { nodes } = recording.data.flowsheet;
    const [walls, insides, marks] = [svg("g"), svg("g"), svg("g")];
    sheet.append(walls, insides, marks);
    for (const { pipe, into, points, label } of pipes) {
      const [before, tip] = points.slice(-2);
      const [dx, dy] = [Math.sign(tip.x - before.x), Math.sign(tip.y - before.y)];
      const head = into.kind === "bend" ? -1 : 11;
      const corners = [...points.slice(0, -1), { x: tip.x - head * dx, y: tip.y - head * dy }];
      const d = `M${corners.map(({ x, y }) => `${x} ${y}`).join("L")}`;
      const inside = svg("path", { d, class: "pipe-inside" });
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
      this.painters.push((field, time) => {
        const inlet = pipe.carries === null && into.kind === "tube";
        const value =
          pipe.carries !== null
            ? recording.value(nodes[pipe.carries].name, field, time)
            : inlet
              ? recording.profile(into.name, field, time)?.y[0]
              : undefined;
        set(inside, { stroke: colourOf(recording.data.fields[field], value) });
      });
    }
  }

  /** @param {Layout["units"][0]} unit @param {boolean} compact @param {Recording} recording */
  drawUnit({ node, x, y, caption }, compact, recording) {
    const { parts, paint } = drawSymbol(node, compact, recording.data.gas);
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
    const reading = write("", "reading");
    group.addEventListener("click", () => this.onPick(node));
    this.painters.push((index, time) => {
      const field = recording.data.fields[index];
      const value = recording.value(node.name, index, time);
      const profile = recording.profile(node.name, index, time);
      const colour = (/** @type {number} */ at) =>
        colourOf(field, profile ? valueAt(profile, at) : value);
      paint({ colour, level: recording.level(node.name, time) });
      // Ahead of a front, such a trace is the solver's noise.
      const trace = !field.temperature && value > 0 && value < TRACE * field.high;
      const amount = trace ? `≈ ${quantity(0, field.unit)}` : quantity(value, field.unit);
      reading.textContent = profile ? `${amount} out` : amount;
    });
    return group;
  }
}

/** @param {Field} field @param {number | undefined} value */
function colourOf(field, value) {
  return value === undefined || Number.isNaN(value) ? UNKNOWN : shade(rampOf(field), field, value);
}
