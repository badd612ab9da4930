import { withGhost } from "./data.js";
import { html, setOptions } from "./dom.js";
import { Flowsheet, NARROW, rampOf } from "./flowsheet.js";
import { colourBar } from "./legend.js";
import { clamp, nothing, quantity, widen } from "./numbers.js";
import { Player } from "./player.js";
import { Plot } from "./plot.js";
import { Scale } from "./scale.js";

/** @typedef {import("./recording.js").Recording} Recording */
/** @typedef {{charts: PackedChart[], pool: import("./data.js").Pool}} Charts */

/** As many as the palette has colours. */
const CURVES = 8;
/** How far below its top a logarithmic axis of trace species reaches. */
const LOG_DEPTH = 1e-7;
/** With no tube or cascade, one of these time charts takes the profile's place. */
const COMPANIONS = ["temperature", "volume", "pressure", "species-", "conversion"];

/** The heights of a chart, in pixels, between which it is fitted to the first screen. */
const CHART = { low: 215, high: 330, stacked: 270 };

/** The first of the fields that share a chart with this one. @param {Field[]} fields */
function firstOnAxis(fields, /** @type {number} */ index) {
  return fields[index].species
    ? index - (index % CURVES)
    : fields.findIndex((field) => field.quantity === fields[index].quantity);
}

/** The flowsheet, the time chart and the profile, which move together. */
export class Stage {
  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    /** @type {Recording | undefined} */
    this.recording = undefined;
    /** @type {Recording | undefined} */
    this.ghost = undefined;
    /** @type {Charts | undefined} of a run that is still being computed */
    this.growing = undefined;
    /** @type {{field?: string, chart?: string, unit?: string}} kept from one run to the next */
    this.chosen = {};
    this.field = 0;
    this.drawProfile = (/** @type {number} */ _time) => {};

    const chooser = (/** @type {keyof Stage["chosen"]} */ what, /** @type {string} */ name) => {
      const select = html("select", { "aria-label": name });
      select.addEventListener("change", () => this.choose({ [what]: select.value }));
      return select;
    };
    this.fields = chooser("field", "Colour by");
    this.charts = chooser("chart", "Time chart");
    this.units = html("select", { "aria-label": "Profile" });
    this.units.addEventListener("change", () => {
      const [unit, first] = JSON.parse(this.units.value);
      const fields = this.recording?.data.fields ?? [];
      const switched = first !== firstOnAxis(fields, this.field);
      this.choose(switched ? { unit, field: fields[first].name } : { unit });
    });
    this.key = html("span");
    this.flowsheet = new Flowsheet((node) => this.pick(node));
    this.player = new Player((time) => this.moveTo(time));
    this.timePlot = new Plot(this.charts);
    this.timePlot.onView = () => this.followView();
    this.timePlot.onPick = (time) => this.player.seek(time);
    this.profilePlot = new Plot(this.units);
    this.sidePlot = new Plot();
    this.sidePlot.onPick = this.timePlot.onPick;
    const colouring = html("label", {}, "Colour by ", this.fields);
    const key = html("div", { class: "key" }, colouring, this.key);
    this.controls = html("div", { class: "controls" }, this.player.element, key);
    this.plots = html(
      "div",
      { class: "plots" },
      ...[this.timePlot, this.profilePlot, this.sidePlot].map((plot) => plot.element),
    );
    element.append(this.flowsheet.element, this.controls, this.plots);
    this.flowsheet.onDrawn = () => requestAnimationFrame(() => this.fitCharts());
  }

  /** Gives the charts what is left of the first screen. */
  fitCharts() {
    const top = this.timePlot.canvas.getBoundingClientRect().top + scrollY;
    const free = this.plots.clientWidth > NARROW ? innerHeight - top - 8 : CHART.stacked;
    const height = clamp(Math.floor(free), CHART.low, CHART.high);
    this.plots.style.setProperty("--height", `${height}px`);
  }

  /** @param {Plant} [plant] @param {Recording} [recording] @param {Recording} [ghost] */
  show(plant, recording, ghost) {
    this.recording = recording;
    this.ghost = ghost;
    this.growing = undefined;
    this.element.hidden = !plant;
    this.controls.hidden = !recording;
    this.plots.hidden = !recording;
    if (plant) this.flowsheet.show(plant, recording);
    if (recording) this.choose({});
    else this.player.pause();
  }

  /** Shows a run so far, over the last finished one. @param {Charts} growing */
  grow(growing) {
    this.growing = growing;
    this.player.pause();
    this.element.hidden = false;
    this.controls.hidden = !this.recording;
    this.plots.hidden = false;
    this.choose({});
  }

  /** @param {PlantNode} node */
  pick(node) {
    const known = this.recording?.data.charts.some(({ name }) => name === node.chart);
    if (known) this.chosen.chart = node.chart;
    this.choose(this.recording?.profiles.has(node.name) ? { unit: node.name } : {});
  }

  /** @param {Stage["chosen"]} choice */
  choose(choice) {
    Object.assign(this.chosen, choice);
    const { recording, growing } = this;
    this.profilePlot.element.hidden = !recording?.profiles.size;
    if (recording) {
      const { fields, key } = recording.data;
      const index = fields.findIndex(({ name }) => name === this.chosen.field);
      this.field = index < 0 ? key : index;
      const field = fields[this.field];
      setOptions(
        this.fields,
        fields.filter(({ inFluid }) => inFluid).map(({ name }) => [name, name]),
      );
      this.fields.value = field.name;
      this.key.replaceChildren(colourBar(rampOf(field), field, field.unit));
      this.prepareProfile(recording);
    }
    const charts = (/** @type {Recording | undefined} */ run) =>
      run && { charts: run.data.charts, pool: run.pool };
    const now = growing ?? charts(recording);
    const before = charts(growing ? recording : this.ghost);
    const packed = now?.charts.find(({ name }) => name === this.chosen.chart) ?? now?.charts[0];
    if (!now || !packed) return;
    setOptions(
      this.charts,
      now.charts.map(({ name, title }) => [name, title]),
    );
    this.charts.value = packed.name;
    const ghosted = (/** @type {PackedChart} */ own) => {
      const old = before?.charts.find(({ name }) => name === own.name);
      const chart = withGhost(now.pool.chart(own), old && before?.pool.chart(old));
      // A growing curve starts across the axis of the run before it, until it outgrows that.
      const reached = Math.max(...chart.curves.map((c) => (c.ghost ? 0 : c.x[c.x.length - 1])));
      if (growing && old?.x.unit === chart.x.unit && reached < (old.x.high ?? 0)) chart.x = old.x;
      return chart;
    };
    const wanted = packed.name.startsWith("controller-") ? ["concentrations-"] : COMPANIONS;
    const [side] = wanted.flatMap((start) =>
      now.charts.filter(({ name }) => name.startsWith(start) && name !== packed.name),
    );
    this.sidePlot.element.hidden = !side || !this.profilePlot.element.hidden;
    if (side && !this.sidePlot.element.hidden) this.sidePlot.show(ghosted(side));
    this.timePlot.show(ghosted(packed));
  }

  /** The fields that share an axis, along one unit, on axes that hold still. */
  prepareProfile(/** @type {Recording} */ recording) {
    const { fields, profiles } = recording.data;
    const profile = recording.profiles.get(this.chosen.unit ?? "") ?? profiles[0];
    this.drawProfile = () => {};
    if (!profile) return;
    const { unit: name, x } = profile;
    const { quantity: label, species, log, unit } = fields[this.field];
    const firsts = [...fields.keys()].filter((index) => firstOnAxis(fields, index) === index);
    const title = (/** @type {number} */ first, /** @type {string} */ along) => {
      const rank = first > 0 && fields[first].species ? `: species from ${first + 1}` : "";
      return `${fields[first].quantity} along ${along}${rank}`;
    };
    setOptions(
      this.units,
      profiles.flatMap((p) =>
        firsts.map(
          (first) =>
            /** @type {[string, string]} */ ([
              JSON.stringify([p.unit, first]),
              title(first, p.unit),
            ]),
        ),
      ),
    );
    const first = firstOnAxis(fields, this.field);
    this.units.value = JSON.stringify([name, first]);
    const shown = [...fields.keys()].filter((index) => firstOnAxis(fields, index) === first);
    const { ghost } = this;
    const fieldIn = (/** @type {Recording} */ run, /** @type {number} */ index) =>
      run.data.fields.findIndex(
        (field) => field.name === fields[index].name && field.unit === unit,
      );
    const ranges = shown.map((index) => {
      const range = recording.range(name, index);
      const before =
        ghost && fieldIn(ghost, index) >= 0 && ghost.range(name, fieldIn(ghost, index));
      if (before) for (const value of [before.low, before.high]) widen(range, value);
      return range;
    });

    /** @returns {Chart} */
    const chart = (/** @type {Recording} */ run, /** @type {number} */ time) => {
      const curves = shown.flatMap((index) => {
        const own = fieldIn(run, index);
        const line = own >= 0 && run.profile(name, own, time);
        const { name: label, colour } = fields[index];
        if (!line) return [];
        const stored = run.stored(name, own, time).line;
        return [{ ...line, stored, label, colour, style: /** @type {const} */ ("solid") }];
      });
      const range = nothing();
      for (const [i, { low, high }] of ranges.entries()) {
        if (this.profilePlot.legend.hidden.has(fields[shown[i]].name)) continue;
        widen(range, low);
        widen(range, high);
      }
      const margin = 0.04 * (range.high - (species ? 0 : range.low));
      const moves = margin > 1e-7 * Math.abs(range.high);
      const floor = log ? LOG_DEPTH * range.high : 0;
      const low = species ? floor : moves ? range.low - margin : null;
      const y = { label, unit, log, low, high: moves ? range.high + margin : null };
      const along = run.profiles.get(name)?.x ?? x;
      return { name, title: title(first, name), x: along, y, curves, notes: [] };
    };
    this.drawProfile = (/** @type {number} */ time) => {
      const { end, steady, time: clock } = recording.data;
      const then = time >= end ? Infinity : time;
      const taken = recording.stored(name, first, time).time;
      const when =
        steady && Math.fround(end) <= taken
          ? "steady state"
          : `t = ${quantity(taken, clock.unit, 5)}`;
      const now = { ...chart(recording, time), when };
      this.profilePlot.show(withGhost(now, ghost && chart(ghost, then)));
    };
    this.profilePlot.legend.onChange = () => this.drawProfile(this.player.time);
  }

  followView() {
    this.sidePlot.follow(this.timePlot);
    if (!this.recording || this.growing) {
      this.markTime(undefined);
      return;
    }
    // A run that stopped at its start has nothing to play.
    this.player.element.hidden = this.recording.data.end === 0;
    if (this.player.element.hidden) {
      this.player.pause();
      this.moveTo(0);
      return;
    }
    const { time, end, steady } = this.recording.data;
    const { x } = this.timePlot;
    const span = new Scale(
      { low: x.low, high: x.low < end ? Math.min(x.high, end) : x.high },
      x.log,
    );
    const settled = steady && x.high >= (time.high ?? end) * (1 - 1e-6);
    this.player.cover(span, time.unit, settled ? end : undefined);
  }

  /** @param {number} time */
  moveTo(time) {
    this.flowsheet.paint(this.field, time);
    this.markTime(this.growing ? undefined : time);
    this.drawProfile(time);
  }

  /** @param {number | undefined} time */
  markTime(time) {
    for (const plot of [this.timePlot, this.sidePlot]) plot.markTime(time);
  }
}
