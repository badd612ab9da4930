import { button, html, lettering, set } from "./dom.js";

/**
 * @callback Change
 * @param {string} name
 * @param {string} text empty to go back to the file's value
 * @param {boolean} dragging whether more changes are on their way
 * @returns {void}
 */

/** One parameter's slider and field. */
class Row {
  /** @param {Control} control @param {Change} change */
  constructor(control, change) {
    const { name } = control;
    this.control = control;
    this.held = false;
    this.edited = false;
    this.slider = html("input", { type: "range", "aria-label": `${name}, slider` });
    this.field = html("input", { type: "text", "aria-label": name, spellcheck: "false" });
    this.unit = html("span", { class: "aside" });
    this.note = html("small", { class: "aside" });
    const description = `Put ${name} back to the file's value`;
    this.undo = set(
      button("↺", description, () => change(name, "", false)),
      { "aria-label": description },
    );
    const line = html(
      "div",
      {},
      html("b", { title: name }, lettering(name)),
      this.field,
      this.unit,
      this.undo,
    );
    this.element = html("div", { class: "parameter" }, line, this.slider, this.note);

    this.slider.addEventListener("pointerdown", () => {
      this.held = true;
    });
    this.slider.addEventListener("keydown", (event) => {
      this.held = event.repeat;
    });
    for (const type of ["pointerup", "pointercancel", "keyup", "blur"]) {
      this.slider.addEventListener(type, () => {
        this.held = false;
      });
    }
    this.slider.addEventListener("input", () => {
      this.write(String(this.control.stops[this.slider.valueAsNumber]));
      set(this.slider, { "aria-valuetext": `${this.field.value} ${this.control.unit}` });
      change(name, this.field.value, this.held);
    });
    this.field.addEventListener("input", () => {
      this.edited = true;
      this.write(this.field.value);
    });
    this.field.addEventListener("change", () => {
      this.edited = false;
      change(name, this.field.value.trim(), false);
    });
    this.field.addEventListener("blur", () => {
      this.edited = false;
    });
  }

  /** Never moves what the reader has in hand. @param {Control} control */
  update(control) {
    this.unit.textContent = control.unit;
    this.note.textContent = control.note;
    this.undo.disabled = !control.changed;
    if (this.held) return;
    this.control = control;
    const { stops, value } = control;
    const off = stops.map((stop) => Math.abs(stop - value));
    set(this.slider, { max: stops.length - 1, "aria-valuetext": `${value} ${control.unit}` });
    this.slider.valueAsNumber = off.indexOf(Math.min(...off));
    if (!this.edited) this.write(control.text);
  }

  /** The field grows to show the whole number. @param {string} text */
  write(text) {
    this.field.value = text;
    this.field.style.setProperty("--letters", String(text.length));
  }
}

/** The sliders, and the command that repeats what they have set. */
export class Controls {
  /** @param {Change} change */
  constructor(change) {
    this.change = change;
    /** @type {Map<string, Row>} */
    this.rows = new Map();
    this.list = html("div", { class: "parameters" });
    this.command = html("code", { class: "command" });
    const copy = button("Copy", "Copy the command", async () => {
      getSelection()?.selectAllChildren(this.command);
      try {
        await navigator.clipboard.writeText(this.command.textContent ?? "");
        copy.textContent = "Copied";
        setTimeout(() => copy.replaceChildren("Copy"), 1500);
      } catch {
        // The browser refused, and the command stays selected for Ctrl-C.
      }
    });
    const words = html("span", { class: "aside" }, "To write these results to files:");
    const repeat = html("div", { class: "repeat" }, words, copy, this.command);
    this.element = html("div", {}, html("h2", {}, "Parameters"), this.list, repeat);
  }

  /** @param {Control[]} controls @param {string} command */
  show(controls, command) {
    if (this.command.textContent !== command) {
      // A line may break before an option, but not between its dashes.
      const parts = command.split(/ (?=--set )/).flatMap((part) => [" ", html("span", {}, part)]);
      this.command.replaceChildren(...parts.slice(1));
    }
    if (controls.map(({ name }) => name).join() !== [...this.rows.keys()].join()) {
      this.rows = new Map(controls.map((control) => [control.name, new Row(control, this.change)]));
      this.list.replaceChildren(...[...this.rows.values()].map((row) => row.element));
    }
    if (controls.length === 0) {
      const words = "Each value named under parameters: in the file gets a slider here.";
      this.list.replaceChildren(html("p", { class: "aside" }, words));
    }
    for (const control of controls) this.rows.get(control.name)?.update(control);
  }
}
