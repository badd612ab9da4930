import { button, html, set } from "./dom.js";
import { clamp, quantity } from "./numbers.js";
import { Scale } from "./scale.js";

const STEPS = 500;
const SECONDS = 14;

/** Play, pause and a slider, over whatever the time chart has in view. */
export class Player {
  /** @param {(time: number) => void} onTime */
  constructor(onTime) {
    this.onTime = onTime;
    this.span = new Scale({ low: 0, high: 1 }, false);
    this.unit = "";
    /** @type {number | undefined} the time of the steady state, if the last notch stands for it */
    this.steady = undefined;
    /** From 0 to 1. The page opens on the answer. */
    this.position = 1;
    /** @type {number | undefined} */
    this.frame = undefined;
    this.button = set(
      button("Play", "Play or pause", () =>
        this.frame === undefined ? this.play() : this.pause(),
      ),
      { class: "play" },
    );
    this.slider = html("input", { type: "range", max: STEPS, "aria-label": "Time" });
    this.slider.addEventListener("input", () => {
      this.pause();
      this.moveTo(this.slider.valueAsNumber / STEPS);
    });
    this.slider.addEventListener("keydown", (event) => event.key === " " && this.toggle(event));
    this.clock = html("span", { class: "clock" });
    this.speed = html("select", { "aria-label": "Speed" });
    for (const speed of [0.25, 0.5, 1, 2, 4]) {
      this.speed.append(new Option(`${speed}×`, String(speed), false, speed === 1));
    }
    const parts = [this.button, this.slider, this.clock, this.speed];
    this.element = html("div", { class: "player" }, ...parts);
  }

  get time() {
    const atRest = this.position === 1 ? this.steady : undefined;
    return atRest ?? this.span.value(this.position);
  }

  /** Keeps the time if it is still in view. @param {Scale} span @param {string} unit */
  cover(span, unit, /** @type {number | undefined} */ steady) {
    const position = this.position === 1 ? 1 : span.at(this.time);
    this.span = span;
    this.unit = unit;
    this.steady = steady;
    this.moveTo(position);
  }

  /** @param {number} time */
  seek(time) {
    this.pause();
    this.moveTo(this.span.at(time));
  }

  /** @param {number} position */
  moveTo(position) {
    this.position = Number.isNaN(position) ? 1 : clamp(position, 0, 1);
    this.slider.valueAsNumber = Math.round(this.position * STEPS);
    const settled = this.position === 1 && this.steady !== undefined;
    this.clock.textContent = settled ? "steady state" : `t = ${quantity(this.time, this.unit)}`;
    set(this.slider, { "aria-valuetext": this.clock.textContent });
    this.onTime(this.time);
  }

  /** @param {Event} event */
  toggle(event) {
    event.preventDefault();
    this.button.click();
  }

  play() {
    if (this.position === 1) this.moveTo(0);
    this.button.textContent = "Pause";
    this.button.classList.add("playing");
    let before = performance.now();
    const advance = () => {
      // A tab that was hidden goes on from where it stopped.
      const seconds = Math.min(0.2, (performance.now() - before) / 1000);
      before = performance.now();
      this.moveTo(this.position + (seconds * Number(this.speed.value)) / SECONDS);
      if (this.position < 1) this.frame = requestAnimationFrame(advance);
      else this.pause();
    };
    this.frame = requestAnimationFrame(advance);
  }

  pause() {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
    this.button.textContent = "Play";
    this.button.classList.remove("playing");
  }
}
