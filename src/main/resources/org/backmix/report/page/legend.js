import { gradient } from "./colours.js";
import { button, html, lettering, set } from "./dom.js";
import { swatch } from "./marks.js";
import { format, quantity } from "./numbers.js";

/** @param {import("./colours.js").Ramp} ramp @param {Interval} range @param {string} unit */
export function colourBar(ramp, range, unit) {
  const bar = html("i", { style: `background: ${gradient(ramp)}` });
  const digits = range.low === 0 ? 3 : 5;
  const [low, high] = [format(range.low, digits), quantity(range.high, unit, digits)];
  return html("span", { class: "colour-bar" }, low, bar, high);
}

/** Names a chart's curves. A click on a name hides its curve, or brings it back. */
export class Legend {
  /** @param {() => void} onChange */
  constructor(onChange) {
    this.element = html("div", { class: "legend" });
    this.onChange = onChange;
    /** @type {Set<string>} */
    this.hidden = new Set();
    this.key = "";
  }

  /** @param {Chart} chart */
  show({ curves, map }) {
    const named = curves.filter((curve) => curve.label && !curve.ghost);
    const ghost = curves.find((curve) => curve.ghost);
    if (ghost) named.push({ ...ghost, label: "previous", colour: -1 });
    const key = JSON.stringify([named.map((c) => [c.label, c.colour]), map?.low, map?.high]);
    if (key === this.key) return;
    this.key = key;
    this.element.replaceChildren(...named.map((curve) => this.entry(curve)));
    if (map) this.element.append(lettering(map.label), colourBar("map", map, ""));
  }

  /** A curve with no name goes with the named ones of its colour, or with a sample of its style. */
  visible(/** @type {Chart} */ chart) {
    const off = chart.curves.filter((curve) => !curve.ghost && this.hidden.has(curve.label));
    const follows = (/** @type {Curve} */ curve, /** @type {Curve} */ named) =>
      named.x.length === 0 ? named.style === curve.style : named.colour === curve.colour;
    const curves = chart.curves.filter(
      (curve) =>
        !this.hidden.has(curve.label) &&
        !(curve.ghost && this.hidden.has("previous")) &&
        (curve.label || !off.some((named) => follows(curve, named))),
    );
    return { ...chart, curves };
  }

  /** @param {Curve} curve */
  entry(curve) {
    const mark = () => set(entry, { "aria-pressed": String(!this.hidden.has(curve.label)) });
    const entry = button("", "Show or hide", () => {
      if (!this.hidden.delete(curve.label)) this.hidden.add(curve.label);
      mark();
      this.onChange();
    });
    entry.append(swatch(curve), lettering(curve.label));
    mark();
    return entry;
  }
}
