import { withGhost } from "./data.js";
import { html, setOptions } from "./dom.js";
import { Flowsheet, rampOf } from "./flowsheet.js";
import { colourBar } from "./legend.js";
import { nothing, widen } from "./numbers.js";
import { Player } from "./player.js";
import { Plot } from "./plot.js";
import { Scale } from "./scale.js";

/** @typedef {import("./recording.js").Recording} Recording */
/** @typedef {{charts: PackedChart[], pool: import("./data.js").Pool}} Charts */

/** As many as the palette has colours. */
const CURVES = 8;
/** With no tube or cascade, one of these time charts takes the profile's place. */
const COMPANIONS = ["temperature", "volume", "pressure"];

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
      const [unit, hot] = JSON.parse(this.units.value);
      const fields = this.recording?.data.fields ?? [];
      const switched = hot !== fields[this.field].temperature;
      const field = hot ? fields.find(({ temperature }) => temperature)?.name : undefined;
      this.choose(switched ? { unit, field } : { unit });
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
    this.top = html("div", {}, key, this.flowsheet.element, this.player.element);
    const plots = html(
      "div",
      { class: "plots" },
      ...[this.timePlot, this.profilePlot, this.sidePlot].map((plot) => plot.element),
    );
    element.append(this.top, plots);
  }

  /** @param {Recording | undefined} recording @param {Recording | undefined} ghost */
  show(recording, ghost) {
    this.recording = recording;
    this.ghost = ghost;
    this.growing = undefined;
    this.element.hidden = !recording;
    this.top.hidden = false;
    if (!recording) {
      this.player.pause();
      return;
    }
    this.flowsheet.show(recording);
    this.choose({});
  }

  /** Shows a run so far, over the last finished one. @param {Charts} growing */
  grow(growing) {
    this.growing = growing;
    this.player.pause();
    this.element.hidden = false;
    this.top.hidden = !this.recording;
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
        fields.map(({ name }) => [name, name]),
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
    const side = now.charts.find(({ name }) => COMPANIONS.includes(name) && name !== packed.name);
    this.sidePlot.element.hidden = !side || !this.profilePlot.element.hidden;
    if (side && !this.sidePlot.element.hidden) this.sidePlot.show(ghosted(side));
    this.timePlot.show(ghosted(packed));
  }

  /** Every species along one unit, or its temperature, on axes that hold still. */
  prepareProfile(/** @type {Recording} */ recording) {
    const { fields, profiles } = recording.data;
    const profile = recording.profiles.get(this.chosen.unit ?? "") ?? profiles[0];
    this.drawProfile = () => {};
    if (!profile) return;
    const { unit: name, x } = profile;
    const { temperature, unit } = fields[this.field];
    const kind = (/** @type {boolean} */ hot) => (hot ? "Temperature" : "Concentration");
    const label = kind(temperature);
    const kinds = [...new Set(fields.map((field) => field.temperature))];
    setOptions(
      this.units,
      profiles.flatMap((p) =>
        kinds.map(
          (hot) =>
            /** @type {[string, string]} */ ([
              JSON.stringify([p.unit, hot]),
              `${kind(hot)} along ${p.unit}`,
            ]),
        ),
      ),
    );
    this.units.value = JSON.stringify([name, temperature]);
    const page = (/** @type {number} */ index) =>
      fields[index].temperature ? -1 : Math.floor(index / CURVES);
    const shown = [...fields.keys()].filter((index) => page(index) === page(this.field));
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
        return line ? [{ ...line, label, colour, style: /** @type {const} */ ("solid") }] : [];
      });
      const range = nothing();
      for (const [i, { low, high }] of ranges.entries()) {
        if (this.profilePlot.legend.hidden.has(fields[shown[i]].name)) continue;
        widen(range, low);
        widen(range, high);
      }
      const margin = 0.04 * (range.high - (temperature ? range.low : 0));
      const moves = margin > 1e-7 * Math.abs(range.high);
      const low = temperature ? (moves ? range.low - margin : null) : 0;
      const y = { label, unit, log: false, low, high: moves ? range.high + margin : null };
      const along = run.profiles.get(name)?.x ?? x;
      return { name, title: `${label} along ${name}`, x: along, y, curves, notes: [] };
    };
    this.drawProfile = (/** @type {number} */ time) => {
      const then = time >= recording.data.end ? Infinity : time;
      this.profilePlot.show(withGhost(chart(recording, time), ghost && chart(ghost, then)));
    };
    this.profilePlot.legend.onChange = () => this.drawProfile(this.player.time);
  }

  followView() {
    this.sidePlot.follow(this.timePlot);
    if (!this.recording || this.growing) {
      this.markTime(undefined);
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
