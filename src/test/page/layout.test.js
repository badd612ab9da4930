import assert from "node:assert/strict";
import { test } from "node:test";
import { layOut } from "../../main/resources/org/backmix/report/page/layout.js";
import { reach } from "../../main/resources/org/backmix/report/page/symbols.js";

/** @typedef {{left: number, right: number, top: number, bottom: number, what: string}} Box */
/** @typedef {ReturnType<typeof layOut>} Layout */

/** @type {import("../../main/resources/org/backmix/report/page/layout.js").Sizes} */
const sizes = {
  gap: 10,
  symbol: (node) => reach(node, false),
  caption: ({ name, caption }) => ({
    width: 9 * Math.max(name.length, caption.length),
    height: name ? 36 : 0,
  }),
  pipeLabel: (text) => ({ width: 8 * text.length, height: 18 }),
};

/** @param {string} name @param {NodeKind} kind @returns {PlantNode} */
function node(name, kind, tanks = 1) {
  return { name, kind, caption: "", tanks, wall: "", chart: "" };
}

/** A network in which every outlet goes to a random place. @param {number} seed */
function randomNetwork(seed) {
  let state = seed * 7919;
  const below = (/** @type {number} */ count) => {
    state = (state * 48271) % 2147483647;
    return state % count;
  };
  /** @type {NodeKind[]} */
  const kinds = ["tube", "tank", "tank", "mixer", "splitter", "splitter", "separator"];
  const [feeds, units] = [1 + below(3), 1 + below(12)];
  /** @type {Network} */
  const network = { nodes: [], pipes: [] };
  for (let i = 0; i < feeds + units + 1; i++) {
    const kind = i < feeds ? "feed" : i < feeds + units ? kinds[below(kinds.length)] : "product";
    network.nodes.push(node("n".repeat(1 + below(14)), kind, 1 + below(3) * below(9)));
    const outlets = { product: 0, splitter: 2 + below(3), separator: 2 }[String(kind)] ?? 1;
    for (let outlet = 0; outlet < outlets; outlet++) {
      // The first outlets make a chain, so that every unit has an inlet.
      const chained = outlet === 0 && i >= feeds - 1;
      const to = chained ? i + 1 : feeds + below(units + 1);
      const label = outlets > 1 ? "p".repeat(below(16)) : "";
      network.pipes.push({ from: i, to, label, carries: null });
    }
  }
  return network;
}

/** Every symbol and every label. @param {Layout} layout @returns {Box[]} */
function boxes({ units, pipes }) {
  const text = (
    /** @type {Layout["units"][0]["caption"]} */ { x, y, anchor },
    /** @type {{width: number, height: number}} */ { width, height },
    /** @type {string} */ what,
  ) => {
    const left = x - { start: 0, middle: width / 2, end: width }[anchor];
    return { left, right: left + width, top: y, bottom: y + height, what };
  };
  return [
    ...units.flatMap(({ node, x, y, caption }) => {
      const { half, above, below } = sizes.symbol(node);
      return [
        { left: x - half, right: x + half, top: y - above, bottom: y + below, what: node.kind },
        text(caption, sizes.caption(node), `the caption of a ${node.kind}`),
      ];
    }),
    ...pipes.flatMap(({ pipe, label }) =>
      label ? [text(label, sizes.pipeLabel(pipe.label), "a pipe's label")] : [],
    ),
  ].filter((box) => box.right > box.left);
}

/** @param {Layout} layout */
function segments({ pipes }) {
  return pipes.flatMap(({ points }, pipe) =>
    points.slice(1).map((to, i) => {
      const [left, right] = [points[i].x, to.x].sort((a, b) => a - b);
      const [top, bottom] = [points[i].y, to.y].sort((a, b) => a - b);
      return { left, right, top, bottom, what: "a pipe", pipe };
    }),
  );
}

/** @param {Box} a @param {Box} b */
function overlap(a, b, slack = 0.01) {
  const across = a.left + slack < b.right && b.left + slack < a.right;
  return across && a.top + slack < b.bottom && b.top + slack < a.bottom;
}

test("in random networks, nothing hides a symbol or a label, and no two pipes share a lane", () => {
  for (let seed = 1; seed <= 1500; seed++) {
    const layout = layOut(randomNetwork(seed), sizes);
    const [solid, pipes] = [boxes(layout), segments(layout)];
    for (const [i, box] of solid.entries()) {
      const inside = box.left >= 0 && box.right <= layout.width;
      assert.ok(inside && box.top >= 0 && box.bottom <= layout.height, `seed ${seed}: cut off`);
      const other = [...solid.slice(0, i), ...pipes].find((other) => overlap(box, other));
      assert.ok(!other, `seed ${seed}: ${box.what} meets ${other?.what}`);
    }
    const level = pipes.filter(({ top, bottom }) => top === bottom);
    for (const [i, a] of level.entries()) {
      const shared = level
        .slice(0, i)
        .some((b) => a.top === b.top && a.left < b.right && b.left < a.right);
      assert.ok(!shared, `seed ${seed}: two pipes lie on each other`);
    }
    assert.ok(pipes.every((pipe) => pipe.left === pipe.right || pipe.top === pipe.bottom));
  }
});

test("a loop within a loop is drawn inside it, under a straight main line", () => {
  const nodes = [
    node("fresh", "feed"),
    node("first", "tank"),
    node("second", "tube"),
    node("inner", "splitter"),
    node("outer", "splitter"),
    node("product", "product"),
  ];
  const links = [
    [0, 1],
    [1, 2],
    [2, 3],
    [3, 4],
    [4, 5],
    [4, 1],
    [3, 2],
  ];
  const pipes = links.map(([from, to]) => ({ from, to, label: "", carries: null }));
  const layout = layOut({ nodes, pipes }, sizes);
  const lane = (/** @type {Pipe} */ pipe) => layout.pipes.find((p) => p.pipe === pipe)?.points[1].y;
  const heights = new Set(layout.units.map(({ y }) => y));
  assert.equal(heights.size, 1);
  assert.ok([...heights][0] < Number(lane(pipes[6])));
  assert.ok(Number(lane(pipes[6])) < Number(lane(pipes[5])));
});
