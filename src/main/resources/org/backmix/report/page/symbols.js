// The equipment, each drawn about its own centre, which lies on the line of its pipes.

import { set, svg, uniqueId } from "./dom.js";

/**
 * A unit's contents at the time shown.
 * @typedef {object} Contents
 * @property {(position: number) => string} colour along a tube (0 to 1) or in a cascade's tank
 * @property {number} level the share of its largest volume that it holds
 */
/** @typedef {{parts: SVGElement[], paint?: (contents: Contents) => void}} Drawn */

const MAX_TANKS = 8;
const TUBE_STOPS = 64;
const WALL = 6;

/** @param {PlantNode} node @param {boolean} compact */
function tankShape(node, compact) {
  const count = node.tanks <= MAX_TANKS ? node.tanks : compact ? 4 : 6;
  const radius = node.kind === "vessel" ? 46 : count === 1 ? 34 : compact ? 17 : 25;
  return { count, radius, pitch: 2 * radius + (compact ? 10 : 20) + (node.wall ? 2 * WALL : 0) };
}

/** How far a symbol reaches from its centre. @param {PlantNode} node @param {boolean} compact */
export function reach(node, compact) {
  const wall = node.wall ? WALL : 0;
  const even = (/** @type {number} */ half, up = half) => ({ half, above: up, below: up });
  switch (node.kind) {
    case "tube":
      return even(compact ? 72 : 150, 22 + wall);
    case "tank":
    case "vessel": {
      const { count, radius, pitch } = tankShape(node, compact);
      const half = radius + wall + ((count - 1) * pitch) / 2;
      const numbers = count < node.tanks ? 16 : 0;
      return { half, above: 1.1 * radius + 16, below: 1.25 * radius + wall + numbers };
    }
    case "feed":
    case "product":
      return even(compact ? 16 : 22, 12);
    case "separator":
      return even(17, 38);
    case "mixer":
    case "splitter":
      return even(11);
    default:
      return even(node.kind === "junction" ? 6 : 0);
  }
}

/** @param {PlantNode} node @param {boolean} compact @param {boolean} gas @returns {Drawn} */
export function drawSymbol(node, compact, gas) {
  const { half } = reach(node, compact);
  const shell = (/** @type {string} */ d) => svg("path", { d, class: "shell" });
  switch (node.kind) {
    case "tube":
      return tube(node, half);
    case "tank":
    case "vessel":
      return tanks(node, compact, gas);
    case "feed":
    case "product": {
      const flag = shell(`M${-half} -12H${half - 12}l12 12l-12 12H${-half}Z`);
      return { parts: [flag], paint: ({ colour }) => set(flag, { fill: colour(1) }) };
    }
    case "separator": {
      const trays = svg("path", { d: "M-17 -16h24M17 0h-24M-17 16h24", class: "detail" });
      return { parts: [shell("M-17 -26a17 12 0 0 1 34 0V26a17 12 0 0 1 -34 0Z"), trays] };
    }
    case "splitter":
      return { parts: [shell("M-12 0L0 -12L12 0L0 12Z")] };
    case "mixer": {
      const cross = svg("path", { d: "M-7.7 -7.7L7.7 7.7M-7.7 7.7L7.7 -7.7", class: "detail" });
      return { parts: [svg("circle", { r: half, class: "shell" }), cross] };
    }
    default:
      return { parts: half > 0 ? [svg("circle", { r: half, class: "solid" })] : [] };
  }
}

/** @param {PlantNode} node @param {number} half @returns {Drawn} */
function tube(node, half) {
  const id = uniqueId();
  const stops = Array.from({ length: TUBE_STOPS + 1 }, (_, i) =>
    svg("stop", { offset: i / TUBE_STOPS }),
  );
  const box = (/** @type {number} */ x, /** @type {number} */ y, rx = 0) => ({
    x: -x,
    y: -y,
    width: 2 * x,
    height: 2 * y,
    rx,
  });
  const parts = [
    svg("linearGradient", { id }, ...stops),
    ...(node.wall ? [svg("rect", { ...box(half - 16, 22 + WALL, 3), class: node.wall })] : []),
    svg("rect", { ...box(half, 22, 10), class: "shell", fill: `url(#${id})` }),
  ];
  const paint = (/** @type {Contents} */ { colour }) => {
    for (const [i, stop] of stops.entries()) set(stop, { "stop-color": colour(i / TUBE_STOPS) });
  };
  return { parts, paint };
}

/** A long cascade shows a few of its tanks, with their numbers. @returns {Drawn} */
function tanks(/** @type {PlantNode} */ node, compact = false, gas = false) {
  const { count, radius: r, pitch } = tankShape(node, compact);
  const some = count < node.tanks;
  const wall = node.wall ? WALL : 0;
  const [roof, floor] = [-1.1 * r, 0.9 * r];
  const cup = (/** @type {number} */ top, half = r) =>
    `M${-half} ${top}V${floor}a${half} ${0.35 * r + half - r} 0 0 0 ${2 * half} 0V${top}Z`;
  const paddle = 0.5 * r;
  const blades = `l${-paddle} ${-0.15 * r}v${0.3 * r}l${2 * paddle} ${-0.3 * r}v${0.3 * r}Z`;
  /** @type {SVGElement[]} */
  const parts = [];
  const liquids = Array.from({ length: count }, (_, i) => {
    const number = some ? 1 + Math.round((i * (node.tanks - 1)) / (count - 1)) : i + 1;
    const liquid = svg("path", { class: "liquid" });
    const group = svg("g", { transform: `translate(${(i - (count - 1) / 2) * pitch} 0)` });
    if (i > 0) {
      const d = `M${r - pitch + wall} 0H${-r - wall}`;
      group.append(svg("path", { d, class: some ? "link some" : "link" }));
    }
    if (wall) group.append(svg("path", { d: cup(-0.45 * r, r + wall), class: node.wall }));
    group.append(
      svg("path", { d: cup(roof), fill: "#fff" }),
      liquid,
      svg("path", { d: cup(roof), class: "shell", fill: "none" }),
      svg("path", { d: `M0 ${roof - 8}V${0.6 * r}`, class: "detail" }),
      svg("path", { d: `M0 ${0.6 * r}${blades}`, class: "detail", fill: "#fff" }),
      svg("rect", { x: -6, y: roof - 16, width: 12, height: 10, rx: 2, class: "solid" }),
    );
    if (some)
      group.append(svg("text", { y: 1.25 * r + wall + 14, class: "small" }, String(number)));
    parts.push(group);
    return { liquid, number };
  });
  const paint = (/** @type {Contents} */ { colour, level }) => {
    const surface = gas ? roof : floor - level * (floor + 0.7 * r);
    for (const { liquid, number } of liquids) {
      // Just inside the tank, since a cascade's profile steps at each whole number.
      set(liquid, { d: cup(surface), fill: colour(number - 1e-3) });
    }
  };
  return { parts, paint };
}
