// The equipment, each drawn about its own centre, which lies on the line of its pipes.

import { set, svg, uniqueId } from "./dom.js";

/**
 * A unit's contents at the time shown.
 * @typedef {object} Contents
 * @property {(position: number) => string} colour along a tube or cascade, from 0 to 1
 * @property {number[]} jumps where the contents of a tube change at once
 * @property {number} level the share of its largest volume that it holds
 */
/** @typedef {{parts: SVGElement[], paint?: (contents: Contents) => void}} Drawn */

const MAX_TANKS = 8;
const TUBE_STOPS = 64;
const WALL = 6;
const NOZZLE = 12;
const COIL = "M-17 -50V-8L17 -3L-17 2L17 7L-17 12L24 17V-50";

/** How thick a unit's jacket or insulation is drawn. @param {PlantNode} node */
function wallOf({ wall }) {
  return wall && wall !== "coil" ? WALL : 0;
}

/** @param {PlantNode} node */
function wallStyle({ wall }) {
  return wall === "insulated" ? wall : "jacket";
}

/** @param {PlantNode} node @param {boolean} compact */
function tankShape(node, compact) {
  const count = node.tanks <= MAX_TANKS ? node.tanks : compact ? 4 : 6;
  const radius = node.kind === "vessel" ? 46 : count === 1 ? 34 : compact ? 17 : 25;
  return { count, radius, pitch: 2 * radius + (compact ? 10 : 20) + 2 * wallOf(node) };
}

/** How far a symbol reaches from its centre. @param {PlantNode} node @param {boolean} compact */
export function reach(node, compact) {
  const wall = wallOf(node);
  const even = (/** @type {number} */ half, up = half) => ({ half, above: up, below: up });
  switch (node.kind) {
    case "tube":
    case "bed": {
      const nozzle = node.wall.endsWith("current") ? NOZZLE : 0;
      return { ...even(compact ? 72 : 150, 22 + wall), above: 22 + wall + nozzle };
    }
    case "heater":
    case "cooler":
      return even(19, 27);
    case "exchanger":
    case "compressor":
      return even(19);
    case "valve":
      return even(19, 12);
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
    case "bed":
      return tube(node, half);
    case "heater":
    case "cooler":
    case "exchanger":
      return heatTransfer(node, half);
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
    case "compressor": {
      const casing = svg("path", { d: "M-11 -15.5L17.7 -7M-11 15.5L17.7 7", class: "detail" });
      return { parts: [svg("circle", { r: half, class: "shell" }), casing] };
    }
    case "valve":
      return { parts: [shell("M-19 -12V12L19 -12V12Z")] };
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
  /** @type {SVGElement[]} */
  const parts = [
    svg("linearGradient", { id }, ...stops),
    ...(node.wall
      ? [svg("rect", { ...box(half - 16, 22 + WALL, 3), class: wallStyle(node) })]
      : []),
    svg("rect", { ...box(half, 22, 10), class: "shell", fill: `url(#${id})` }),
  ];
  if (node.kind === "bed") parts.push(packing(half));
  if (node.wall.endsWith("current")) {
    // The coolant enters by the arrow that points down, and leaves by the one that points up.
    const inlet = (node.wall === "cocurrent" ? -1 : 1) * (half - 28);
    const top = -22 - WALL;
    const d = `M${inlet} ${top}l-6 ${-NOZZLE}h12ZM${-inlet} ${top - NOZZLE}l-6 ${NOZZLE}h12Z`;
    parts.push(svg("path", { d, class: "coolant" }));
  }
  const paint = (/** @type {Contents} */ { colour, jumps }) => {
    const places = stops.map((_, i) => i / TUBE_STOPS);
    for (const jump of jumps) {
      const below = Math.min(TUBE_STOPS - 1, Math.floor(jump * TUBE_STOPS));
      places.splice(below, 2, Math.max(0, jump - 1e-5), jump + 1e-5);
    }
    for (const [i, stop] of stops.entries()) {
      set(stop, { offset: places[i], "stop-color": colour(places[i]) });
    }
  };
  return { parts, paint };
}

/** Staggered rows of particles. @param {number} half */
function packing(half) {
  let d = "";
  for (let row = -1.5; row <= 1.5; row++) {
    for (let x = 14 - half + ((row + 1.5) % 2) * 6; x < half - 10; x += 12) {
      d += `M${x - 3.5} ${10 * row}a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0`;
    }
  }
  return svg("path", { d, class: "packing" });
}

/** A circle with a zigzag, and an arrow for heat put in or taken out. @returns {Drawn} */
function heatTransfer(/** @type {PlantNode} */ { kind }, /** @type {number} */ r) {
  const shell = svg("circle", { r, class: "shell" });
  const zigzag = `M${-r} 0h7l4 -9l8 18l8 -18l4 9h7`;
  const parts = [shell, ...["halo", "line"].map((s) => svg("path", { d: zigzag, class: s }))];
  if (kind !== "exchanger") {
    const d = kind === "heater" ? `M0 ${-r}l-6 -9h12Z` : `M0 ${-r - 9}l-6 9h12Z`;
    parts.push(svg("path", { d, class: kind === "heater" ? "heating" : "coolant" }));
  }
  return { parts, paint: ({ colour }) => set(shell, { fill: colour(1) }) };
}

/** A long cascade shows a few of its tanks, with their numbers. @returns {Drawn} */
function tanks(/** @type {PlantNode} */ node, compact = false, gas = false) {
  const { count, radius: r, pitch } = tankShape(node, compact);
  const some = count < node.tanks;
  const wall = wallOf(node);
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
    if (wall) group.append(svg("path", { d: cup(-0.45 * r, r + wall), class: wallStyle(node) }));
    group.append(
      svg("path", { d: cup(roof), fill: "#fff" }),
      liquid,
      svg("path", { d: cup(roof), class: "shell", fill: "none" }),
      svg("path", { d: `M0 ${roof - 8}V${0.6 * r}`, class: "detail" }),
      svg("path", { d: `M0 ${0.6 * r}${blades}`, class: "detail", fill: "#fff" }),
      svg("rect", { x: -6, y: roof - 16, width: 12, height: 10, rx: 2, class: "solid" }),
    );
    if (node.wall === "coil") {
      const coil = { d: COIL, transform: `scale(${r / 34})` };
      group.append(...["halo", "coil"].map((style) => svg("path", { ...coil, class: style })));
    }
    if (some)
      group.append(svg("text", { y: 1.25 * r + wall + 14, class: "small" }, String(number)));
    parts.push(group);
    return { liquid, number };
  });
  const paint = (/** @type {Contents} */ { colour, level }) => {
    const surface = gas ? roof : floor - level * (floor + 0.7 * r);
    for (const { liquid, number } of liquids) {
      // Just inside the tank, since a cascade's profile steps at each whole number.
      set(liquid, { d: cup(surface), fill: colour((number - 1e-3) / node.tanks) });
    }
  };
  return { parts, paint };
}
