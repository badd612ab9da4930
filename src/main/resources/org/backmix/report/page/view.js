import { Pool, withGhost } from "./data.js";
import { byId } from "./dom.js";
import { Plot } from "./plot.js";
import { Recording } from "./recording.js";
import { Stage } from "./stage.js";

/** @param {PageData} data */
export function unpack(data) {
  const pool = new Pool(data.arrays);
  const recording = data.stage ? new Recording(data.stage, pool) : undefined;
  const design = data.designCharts.map((chart) => pool.chart(chart));
  for (const { unit } of recording?.data.profiles ?? []) {
    const map = design.find(({ name }) => name === `map-${unit}`)?.map;
    if (map && recording)
      map.stored = (time) => recording.stored(unit, recording.data.mapped, time);
  }
  return {
    plant: data.flowsheet,
    studyFirst: data.studyFirst,
    recording,
    study: data.studyCharts.map((chart) => pool.chart(chart)),
    design,
  };
}

/** @typedef {ReturnType<typeof unpack>} Result */

/** Everything that the script draws, in a report and on the live page alike. */
export class View {
  constructor() {
    this.stage = new Stage(byId("stage"));
    addEventListener("beforeprint", () => {
      for (const folded of document.querySelectorAll("details")) folded.open = true;
    });
    this.galleries = { study: /** @type {Plot[]} */ ([]), design: /** @type {Plot[]} */ ([]) };
  }

  /** @param {Result} result @param {Result} [ghost] */
  show(result, ghost) {
    const [study, { plots, element }] = [byId("study"), this.stage];
    if (result.studyFirst !== element.contains(study)) {
      if (result.studyFirst) plots.before(study);
      else element.after(study);
    }
    this.stage.show(result.plant, result.recording, ghost?.recording);
    for (const kind of /** @type {const} */ (["study", "design"])) {
      const plots = this.galleries[kind];
      for (const spare of plots.splice(result[kind].length)) spare.element.remove();
      for (const [i, chart] of result[kind].entries()) {
        if (!plots[i]) {
          plots[i] = new Plot();
          byId(`${kind}-charts`).append(plots[i].element);
        }
        const before = kind === "study" ? ghost?.study : undefined;
        plots[i].show(
          withGhost(
            chart,
            before?.find(({ name }) => name === chart.name),
          ),
        );
      }
    }
  }
}
