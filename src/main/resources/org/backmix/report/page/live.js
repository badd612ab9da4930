import { Controls } from "./controls.js";
import { Pool } from "./data.js";
import { byId, html } from "./dom.js";
import { Sender } from "./sender.js";
import { unpack, View } from "./view.js";

const view = new View();
const sender = new Sender(showControls);
const status = html("p", { class: "status", role: "status" }, "Connecting");
const faults = html("div", { class: "faults", role: "alert" });

/** @type {StateEvent | undefined} */
let state;
/** @type {import("./view.js").Result | undefined} */
let latest;
/** @type {import("./view.js").Result | undefined} */
let ghost;
/** Through one drag, the ghost stays the curve from before it. */
const drag = { active: false, answered: false };

const controls = new Controls((name, text, dragging) => {
  drag.active = dragging;
  sender.change(name, text, dragging);
});
controls.element.addEventListener("pointerdown", () => {
  drag.answered = false;
});

document.body.classList.add("live");
document.body.prepend(html("aside", {}, status, controls.element));
byId("answer").before(faults);

/** A state from before the reader's last change would drag the slider back. */
function showControls() {
  if (state && sender.idle && state.revision >= sender.asked) {
    controls.show(state.controls, state.command);
  }
}

/** @param {Fault} fault */
function describe({ where, message, line, column }) {
  const box = html("div", {}, html("p", {}, html("b", {}, where ? `${where}: ` : ""), message));
  if (line.trim()) box.append(html("pre", {}, `${line}\n${" ".repeat(Math.max(0, column - 1))}^`));
  return box;
}

/** @param {string} words @param {string} mood */
function say(words, mood) {
  status.textContent = words;
  status.className = `status ${mood}`;
}

const events = new EventSource("events");

events.addEventListener("state", (event) => {
  const before = JSON.stringify(state?.faults);
  state = /** @type {StateEvent} */ (JSON.parse(event.data));
  const broken = state.faults.length > 0;
  if (JSON.stringify(state.faults) !== before) {
    faults.replaceChildren(...state.faults.map(describe));
    if (broken && latest) faults.append(html("p", {}, "The last good result stays below."));
  }
  document.body.classList.toggle("stale", state.busy || broken);
  if (state.busy) say(state.activity, "busy");
  else say(broken ? "Waiting for the fix" : "Up to date", broken ? "bad" : "good");
  if (broken && view.stage.growing)
    view.stage.show(latest?.plant, latest?.recording, ghost?.recording);
  showControls();
  if (!state.busy) sender.answer(state.revision);
});

events.addEventListener("growing", (event) => {
  const { charts, arrays } = /** @type {GrowingEvent} */ (JSON.parse(event.data));
  view.stage.grow({ charts, pool: new Pool(arrays) });
});

events.addEventListener("result", (event) => {
  const { revision, page } = /** @type {ResultEvent} */ (JSON.parse(event.data));
  const dragged = drag.active && (!sender.idle || revision <= sender.asked);
  if (!dragged || !drag.answered) ghost = latest;
  drag.answered = true;
  latest = unpack(page.data);
  document.title = page.title;
  for (const [id, markup] of Object.entries(page.sections)) {
    // The server has escaped every word that came from the scenario.
    const open = byId(id).querySelector("#passed[open]");
    byId(id).innerHTML = markup;
    if (open) byId(id).querySelector("#passed")?.setAttribute("open", "");
  }
  view.show(latest, ghost);
  document.body.dataset.revision = String(revision);
});

events.addEventListener("stop", () => {
  events.close();
  say("Backmix has stopped. Start it again, and open the new address.", "bad");
});

events.addEventListener("error", () => say("No connection to Backmix", "bad"));
