// Sorts a plant into columns and lanes. A lane is a straight run of units and pipes on one row.
// Only a point (a junction, splitter, separator or bend) has pipes up or down, and each point has a
// column to itself, so no pipe can pass through a unit or its label.

/**
 * @typedef {object} Vertex
 * @property {PlantNode} node
 * @property {Edge[]} inlets
 * @property {Edge[]} outlets
 * @property {number} column
 * @property {number} row
 */
/** @typedef {{from: Vertex, to: Vertex, pipe: Pipe, back: boolean, row: number}} Edge */
/**
 * @typedef {object} Lane
 * @property {Vertex[]} vertices on it
 * @property {Edge[]} edges on it
 * @property {Vertex[]} anchors on other lanes, where it branches off or joins
 * @property {number} left
 * @property {number} right
 * @property {number} row
 */

/** @param {PlantNode} node */
export function isPoint({ kind }) {
  return ["mixer", "splitter", "separator", "junction", "bend"].includes(kind);
}

/** @param {Network} network */
export function arrange(network) {
  const vertices = network.nodes.map(vertexOf);
  for (const pipe of network.pipes) connect(vertices[pipe.from], vertices[pipe.to], pipe);
  addJunctions(vertices);
  const order = downstreamOrder(vertices);
  const columns = assignColumns(order);
  assignRows(traceLanes(order));
  return { vertices: order, edges: order.flatMap((vertex) => vertex.outlets), columns };
}

/** @param {PlantNode} node @returns {Vertex} */
function vertexOf(node) {
  return { node, inlets: [], outlets: [], column: 0, row: NaN };
}

/** @param {NodeKind} kind */
function unnamed(kind) {
  return vertexOf({ name: "", kind, caption: "", tanks: 0, wall: "", chart: "" });
}

/** @param {Vertex} from @param {Vertex} to @param {Pipe} pipe */
function connect(from, to, pipe) {
  const edge = { from, to, pipe, back: false, row: NaN };
  from.outlets.push(edge);
  to.inlets.push(edge);
}

/** Streams that enter one unit meet just before it. @param {Vertex[]} vertices */
function addJunctions(vertices) {
  for (const [index, vertex] of [...vertices].entries()) {
    if (vertex.inlets.length > 1 && vertex.node.kind !== "mixer") {
      const junction = unnamed("junction");
      junction.inlets = vertex.inlets.splice(0);
      for (const edge of junction.inlets) edge.to = junction;
      const carries = vertex.node.kind === "product" ? vertex.node.name : null;
      connect(junction, vertex, { from: -1, to: index, label: "", carries });
      vertices.push(junction);
    }
  }
}

/**
 * Marks the pipes that close loops, and puts every other pipe's source before its end.
 * @param {Vertex[]} vertices
 */
function downstreamOrder(vertices) {
  /** @type {Vertex[]} */
  const finished = [];
  /** @type {Map<Vertex, "open" | "done">} */
  const state = new Map();
  const visit = (/** @type {Vertex} */ vertex) => {
    state.set(vertex, "open");
    const [only] = vertex.outlets;
    if (
      vertex.outlets.length === 1 &&
      vertex.node.kind !== "bend" &&
      state.get(only.to) === "open"
    ) {
      const bend = unnamed("bend");
      only.from = bend;
      bend.outlets = vertex.outlets.splice(0);
      connect(vertex, bend, only.pipe);
    }
    for (const edge of vertex.outlets) {
      edge.back = state.get(edge.to) === "open";
      if (!state.has(edge.to)) visit(edge.to);
    }
    state.set(vertex, "done");
    finished.push(vertex);
  };
  for (const vertex of vertices) if (!state.has(vertex)) visit(vertex);
  const sources = vertices.filter((vertex) => vertex.inlets.length === 0);
  return [...sources, ...finished.reverse().filter((vertex) => vertex.inlets.length > 0)];
}

/** @param {Vertex[]} order @returns {number} how many columns there are */
function assignColumns(order) {
  const layers = new Map(order.map((vertex) => [vertex, 0]));
  const layer = (/** @type {Vertex} */ vertex) => layers.get(vertex) ?? 0;
  for (const vertex of order) {
    // Even layers hold units and odd ones points, so that parallel units line up.
    if (isPoint(vertex.node) !== (layer(vertex) % 2 === 1)) layers.set(vertex, layer(vertex) + 1);
    for (const { to, back } of vertex.outlets) {
      if (!back) layers.set(to, Math.max(layer(to), layer(vertex) + 1));
    }
  }
  let alone = 0;
  for (const vertex of order.filter(({ inlets }) => inlets.length === 0)) {
    // A side feed starts just before the place where it enters; closed vessels stand side by side.
    const entry = vertex.outlets[0]?.to;
    const before = entry ? 2 * Math.floor((layer(entry) - 1) / 2) : 2 * (alone++ % 4);
    layers.set(vertex, before);
  }
  let columns = 0;
  const sorted = [...order].sort((a, b) => layer(a) - layer(b));
  for (const [i, vertex] of sorted.entries()) {
    if (i === 0 || isPoint(vertex.node) || layer(vertex) > layer(sorted[i - 1])) columns++;
    vertex.column = columns - 1;
  }
  return columns;
}

/** The main line comes first: the way to a product through the most equipment. */
function traceLanes(/** @type {Vertex[]} */ order) {
  /** @type {Map<Vertex, number>} */
  const worth = new Map();
  const value = (/** @type {Edge} */ edge) => worth.get(edge.to) ?? 0;
  const onward = (/** @type {Vertex} */ vertex) =>
    vertex.outlets.filter((edge) => !edge.back).sort((a, b) => value(b) - value(a));
  for (const vertex of [...order].reverse()) {
    const { kind, name } = vertex.node;
    const own =
      kind === "product" ? (name === "product" ? 2e6 : 1e6) : isPoint(vertex.node) ? 0 : 1;
    const [best] = onward(vertex);
    worth.set(vertex, own + (best ? value(best) : 0));
  }

  /** @type {Lane[]} */
  const lanes = [];
  /** @type {Set<Vertex>} */
  const placed = new Set();
  /** @param {Vertex} first @param {Edge} [branch] the pipe that leads to it from another lane */
  const trace = (first, branch) => {
    const [vertices, edges] = [/** @type {Vertex[]} */ ([]), branch ? [branch] : []];
    const anchors = branch ? [branch.from] : [];
    /** @type {Vertex | undefined} */
    let vertex = first;
    while (vertex && !placed.has(vertex)) {
      placed.add(vertex);
      vertices.push(vertex);
      /** @type {Edge | undefined} */
      const next = onward(vertex)[0];
      if (next) edges.push(next);
      vertex = next?.to;
    }
    if (vertex) anchors.push(vertex);
    const columns = [...vertices, ...anchors].map(({ column }) => column);
    const [left, right] = [Math.min(...columns), Math.max(...columns)];
    lanes.push({ vertices, edges, anchors, left, right, row: NaN });
    for (const edge of vertices.flatMap(({ outlets }) => outlets)) {
      if (!edge.back && !edges.includes(edge)) trace(edge.to, edge);
    }
  };
  const sources = order.filter(({ inlets }) => inlets.length === 0);
  for (const source of sources.sort((a, b) => (worth.get(b) ?? 0) - (worth.get(a) ?? 0))) {
    trace(source);
  }
  for (const vertex of order) if (!placed.has(vertex)) trace(vertex);
  for (const edge of order.flatMap(({ outlets }) => outlets)) if (edge.back) trace(edge.to, edge);
  return lanes;
}

/** Short lanes take the near rows, so that loops nest. @param {Lane[]} lanes */
function assignRows(lanes) {
  const waiting = lanes.sort((a, b) => a.right - a.left - (b.right - b.left));
  /** @type {Lane[]} */
  const placed = [];
  while (waiting.length > 0) {
    const ready = waiting.findIndex(({ anchors }) => anchors.every((a) => !Number.isNaN(a.row)));
    const [lane] = waiting.splice(ready, 1);
    const beside = placed.filter((other) => other.left <= lane.right && lane.left <= other.right);
    const cost = (/** @type {number} */ row) => rowCost({ ...lane, row }, beside);
    lane.row = freeRows(lane, beside).reduce((best, row) => (cost(row) < cost(best) ? row : best));
    for (const part of [...lane.vertices, ...lane.edges]) part.row = lane.row;
    placed.push(lane);
  }
}

/** The nearest few on each side. @param {Lane} lane @param {Lane[]} beside */
function freeRows({ anchors }, beside) {
  const taken = new Set(beside.map(({ row }) => row));
  if (anchors.length === 0) return [Math.max(-1, ...taken) + 1];
  return [1, -1].flatMap((step) => {
    const rows = [];
    for (let row = anchors[0].row; rows.length < 3; row += step)
      if (!taken.has(row)) rows.push(row);
    return rows;
  });
}

/** Crossings cost most, then length; returns belong below and side feeds above. */
function rowCost(/** @type {Lane} */ lane, /** @type {Lane[]} */ beside) {
  const crossings = (/** @type {Lane} */ riser, /** @type {Lane} */ run) =>
    riser.anchors.filter(
      (anchor) =>
        !run.anchors.includes(anchor) &&
        anchor.column >= run.left &&
        anchor.column <= run.right &&
        (run.row - riser.row) * (run.row - anchor.row) < 0,
    ).length;
  let cost = 0;
  for (const other of beside) cost += 10 * (crossings(lane, other) + crossings(other, lane));
  for (const anchor of lane.anchors) cost += Math.abs(anchor.row - lane.row) / lane.anchors.length;
  const returns = lane.edges.some((edge) => edge.back);
  const above = lane.anchors.length > 0 && lane.row < lane.anchors[0].row;
  const belongsAbove = lane.anchors.length === 1 ? lane.vertices[0].inlets.length === 0 : false;
  const bypass = !returns && lane.vertices.length === 0;
  return cost + (above === (belongsAbove || bypass) ? 0 : returns ? 2.5 : 0.5);
}
