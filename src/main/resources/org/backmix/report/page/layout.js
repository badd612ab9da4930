// Gives the columns and rows of graph.js their sizes, from the symbols and from the text.

import { arrange, isPoint } from "./graph.js";

/** @typedef {import("./graph.js").Vertex} Vertex */
/** @typedef {import("./graph.js").Edge} Edge */
/** @typedef {{x: number, y: number, anchor: "start" | "middle" | "end"}} Label y is its top */
/**
 * @typedef {object} Sizes
 * @property {(node: PlantNode) => {half: number, above: number, below: number}} symbol
 * @property {(node: PlantNode) => {width: number, height: number}} caption
 * @property {(text: string) => {width: number, height: number}} pipeLabel
 * @property {number} gap between columns
 */

const CLEAR = 7;
const ROW_GAP = 16;

/** @param {Network} network @param {Sizes} sizes */
export function layOut(network, sizes) {
  const { vertices, edges, columns: count } = arrange(network);
  const top = Math.min(...[...vertices, ...edges].map(({ row }) => row));
  const bottom = Math.max(...[...vertices, ...edges].map(({ row }) => row));
  const columns = Array.from({ length: count }, () => ({ left: 0, right: 0, at: 0, point: false }));
  const rows = Array.from({ length: bottom - top + 1 }, () => ({ above: 6, below: 6, at: 0 }));

  /** Makes room for a label whose x and y are from the crossing of a column and a row. */
  const reserve = (
    /** @type {number} */ column,
    /** @type {number} */ row,
    /** @type {Label} */ { x, y, anchor },
    /** @type {{width: number, height: number}} */ { width, height },
  ) => {
    const left = x - { start: 0, middle: width / 2, end: width }[anchor];
    const [across, up] = [columns[column], rows[row - top]];
    across.left = Math.max(across.left, -left);
    across.right = Math.max(across.right, left + width);
    up.above = Math.max(up.above, -y);
    up.below = Math.max(up.below, y + height);
    return () => ({ x: across.at + x, y: up.at + y, anchor });
  };

  const captions = vertices.map((vertex) => {
    const { half, above, below } = sizes.symbol(vertex.node);
    const whole = { width: 2 * half, height: above + below };
    reserve(vertex.column, vertex.row, { x: 0, y: -above, anchor: "middle" }, whole);
    columns[vertex.column].point = isPoint(vertex.node);
    const size = sizes.caption(vertex.node);
    return reserve(vertex.column, vertex.row, captionPlace(vertex, sizes), size);
  });

  const labels = edges.map((edge) => {
    if (!edge.pipe.label) return undefined;
    const size = sizes.pipeLabel(edge.pipe.label);
    const y = -CLEAR - size.height;
    // A lane of its own may be named beside any unit that it passes, where nothing crosses it.
    const [left, right] = [edge.from.column, edge.to.column].sort((a, b) => a - b);
    const width = (/** @type {number} */ c) => columns[c].left + columns[c].right;
    let roomy = -1;
    for (let c = left + 1; c < right && edge.row !== edge.from.row; c++) {
      if (!columns[c].point && width(c) >= size.width && (roomy < 0 || edge.back)) roomy = c;
    }
    if (roomy >= 0) return reserve(roomy, edge.row, { x: 0, y, anchor: "middle" }, size);
    const x = CLEAR + (edge.row === edge.from.row ? sizes.symbol(edge.from.node).half : 3);
    /** @type {Label} */
    const label = edge.back ? { x: -x, y, anchor: "end" } : { x, y, anchor: "start" };
    return reserve(edge.from.column, edge.row, label, size);
  });

  let width = 4;
  for (const column of columns) {
    column.at = Math.round(width + column.left);
    width = column.at + column.right + sizes.gap;
  }
  let height = 4;
  for (const row of rows) {
    row.at = Math.round(height + row.above);
    height = row.at + row.below + ROW_GAP;
  }
  const centre = (/** @type {Vertex} */ v) => ({
    x: columns[v.column].at,
    y: rows[v.row - top].at,
  });
  return {
    width: Math.ceil(width - sizes.gap + 4),
    height: Math.ceil(height - ROW_GAP + 4),
    units: vertices.map((v, i) => ({ node: v.node, ...centre(v), caption: captions[i]() })),
    pipes: edges.map((edge, i) => ({
      pipe: edge.pipe,
      into: edge.to.node,
      points: route(edge, centre(edge.from), centre(edge.to), rows[edge.row - top].at, sizes),
      label: labels[i]?.(),
    })),
  };
}

/** Under a unit; by a point, on a side that no pipe takes. */
function captionPlace(/** @type {Vertex} */ vertex, /** @type {Sizes} */ sizes) {
  const { half, above, below } = sizes.symbol(vertex.node);
  const { height } = sizes.caption(vertex.node);
  const pipes = [...vertex.inlets, ...vertex.outlets];
  const named = vertex.outlets.find((edge) => edge.row === vertex.row && edge.pipe.label);
  const lift = named ? CLEAR + sizes.pipeLabel(named.pipe.label).height : 0;
  /** @type {Label} */
  const under = { x: 0, y: below + 4, anchor: "middle" };
  if (!isPoint(vertex.node)) return under;
  if (!pipes.some(({ row }) => row < vertex.row)) {
    return { ...under, y: -Math.max(above + 3, lift) - height };
  }
  if (!pipes.some(({ row }) => row > vertex.row)) return under;
  return /** @type {Label} */ ({ x: -half - 4, y: -CLEAR - 4 - height, anchor: "end" });
}

/**
 * The corners of a pipe, from the rim of one symbol to the rim of the next.
 * @param {Edge} edge
 * @param {{x: number, y: number}} from
 * @param {{x: number, y: number}} to
 * @param {number} y of its lane
 * @param {Sizes} sizes
 */
function route(edge, from, to, y, sizes) {
  const end = (/** @type {Vertex} */ vertex, /** @type {typeof from} */ at, outwards = 1) => {
    const { half, above, below } = sizes.symbol(vertex.node);
    if (at.y === y) return [{ x: at.x + outwards * half, y }];
    return [
      { x: at.x, y: y < at.y ? at.y - above : at.y + below },
      { x: at.x, y },
    ];
  };
  return [...end(edge.from, from), ...end(edge.to, to, -1).reverse()];
}
