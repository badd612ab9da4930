import { clamp } from "./numbers.js";

/** A drag shorter than this is a click, and a flatter one leaves the vertical axis alone. */
const SLACK = 14;
const ARROWS = new Map([
  ["ArrowLeft", [-1, 0]],
  ["ArrowRight", [1, 0]],
  ["ArrowUp", [0, -1]],
  ["ArrowDown", [0, 1]],
]);

/**
 * Lets a pointer, a finger or the keyboard read and zoom a plot.
 * @param {import("./plot.js").Plot} plot
 */
export function attachGestures(plot) {
  const { canvas } = plot;
  /** @type {{x: number, y: number} | undefined} */
  let pressed;
  /** @type {{x: number, y: number} | undefined} */
  let point;

  const within = (/** @type {number} */ x, /** @type {number} */ y) => ({
    x: clamp(x, plot.x.from, plot.x.to),
    y: clamp(y, plot.y.to, plot.y.from),
  });
  const position = (/** @type {PointerEvent} */ event) => {
    const box = canvas.getBoundingClientRect();
    return within(event.clientX - box.left, event.clientY - box.top);
  };
  const selection = (/** @type {{x: number, y: number}} */ to) => {
    if (!pressed || Math.abs(to.x - pressed.x) < SLACK) return undefined;
    const flat = Math.abs(to.y - pressed.y) < 2 * SLACK;
    return {
      left: Math.min(pressed.x, to.x),
      right: Math.max(pressed.x, to.x),
      top: flat ? plot.y.to : Math.min(pressed.y, to.y),
      bottom: flat ? plot.y.from : Math.max(pressed.y, to.y),
      flat,
    };
  };
  const leave = () => {
    pressed = undefined;
    point = undefined;
    plot.select(undefined);
    plot.probe(undefined);
  };

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    pressed = position(event);
    canvas.setPointerCapture(event.pointerId);
    plot.probe(pressed);
  });
  canvas.addEventListener("pointermove", (event) => {
    point = position(event);
    const box = selection(point);
    plot.select(box);
    plot.probe(box ? undefined : point);
  });
  canvas.addEventListener("pointerup", (event) => {
    const box = selection(position(event));
    if (box) plot.zoomTo(box);
    else if (pressed) plot.onPick(plot.x.value(pressed.x));
    pressed = undefined;
  });
  canvas.addEventListener("pointerleave", (event) => event.pointerType === "touch" || leave());
  canvas.addEventListener("pointercancel", leave);
  canvas.addEventListener("blur", leave);
  canvas.addEventListener("dblclick", () => plot.resetZoom());

  canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { x, y } = point ?? within((plot.x.from + plot.x.to) / 2, (plot.y.from + plot.y.to) / 2);
    const step = event.shiftKey ? 1 : 12;
    const move = ARROWS.get(event.key);
    if (move) point = within(x + step * move[0], y + step * move[1]);
    else if (event.key === "+" || event.key === "=") plot.zoomBy(0.5, x);
    else if (event.key === "-") plot.zoomBy(2, x);
    else if (event.key === "0" || event.key === "Escape") plot.resetZoom();
    else return;
    event.preventDefault();
    plot.probe(point);
  });
}
