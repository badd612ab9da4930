// The dashed lines over a flowsheet: a controller's signal, or an exchanger's heat.

import { svg } from "./dom.js";
import { reach } from "./symbols.js";

/** @typedef {ReturnType<typeof import("./layout.js").layOut>["units"]} Placed */

/** The height of each tie's lane above the sheet. */
export const LANE = 36;
export const MAX_TIES = 6;
const BUBBLE = 15;
/** The room for a controller's output, to the right of its line. */
const READING = 150;
/** How far to the side of a symbol's centre, or of its edge, a line runs. */
const ASIDE = 16;

/**
 * @param {Tie} tie @param {number} lane @param {Plant} plant @param {Placed} units
 * @param {boolean} compact
 * @returns {{element: SVGElement, label: SVGElement, left: number, right: number}}
 */
export function drawTie(tie, lane, plant, units, compact) {
  const [from, to] = [tie.from, tie.to].map((index) => {
    const unit = units.find(({ node }) => node === plant.nodes[index]) ?? units[0];
    return { ...unit, ...reach(unit.node, compact) };
  });
  const y = -LANE * lane - LANE / 2;
  // A stirred tank has its motor in the middle. Each line ends behind its symbol.
  const beside = (/** @type {typeof from} */ end) => end.x + (end.node.tanks > 0 ? ASIDE : 0);
  const start = beside(from);
  const own = tie.from === tie.to;
  const end = own ? from.x - from.half - ASIDE : beside(to);
  const finish = own ? `V${from.y - ASIDE}H${from.x}` : `V${to.y}`;
  const d = `M${start} ${from.y}V${y}H${end}${finish}`;
  const middle = (start + end) / 2;
  const element = svg("g", { class: tie.controller ? "tie signal" : "tie heat" });
  const label = tie.controller
    ? svg("text", { x: Math.max(start, end) + 8, y: y + 5, class: "reading" }, tie.label)
    : svg("text", { x: middle, y: y - 4, class: "small", "text-anchor": "middle" }, tie.label);
  element.append(svg("path", { d }), label);
  if (tie.controller) {
    const half = Math.max(BUBBLE, 4.5 * tie.controller.length + 6);
    const box = {
      x: middle - half,
      y: y - BUBBLE,
      width: 2 * half,
      height: 2 * BUBBLE,
      rx: BUBBLE,
    };
    element.append(
      svg("rect", { ...box, class: "shell" }),
      svg("text", { x: middle, y: y + 5, "text-anchor": "middle" }, tie.controller),
    );
  }
  const right = Math.max(start, end) + (tie.controller ? READING : 0);
  return { element, label, left: Math.min(start, end) - ASIDE, right };
}
