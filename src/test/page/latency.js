// Measures the time from a slider's input event to the frame that shows its result.

import { join } from "node:path";
import { ROOT, visit, watch } from "./support.js";

const MOVES = 60;

const server = await watch(join(ROOT, "scenarios", "recycle-first-order.yaml"));
try {
  await visit(server.address, async (page) => {
    await page.waitForSelector("body[data-revision]:not(.stale)");
    const slider = page.getByLabel("R, slider");
    const start = Number(await slider.inputValue());
    /** @type {number[]} */
    const times = [];
    for (let move = 0; move < MOVES; move++) {
      await page.waitForTimeout(move === 0 ? 2000 : 300);
      // Twenty stops either side of R = 2, none twice in a row.
      const stop = start - 20 + ((7 + 13 * move) % 41);
      times.push(await slider.evaluate(timeOneMove, stop));
    }
    const first = times[0];
    times.sort((a, b) => a - b);
    const at = (/** @type {number} */ share) => Math.round(times[Math.ceil(share * MOVES) - 1]);
    console.log(
      `first ${Math.round(first)} ms, median ${at(0.5)} ms, 95% ${at(0.95)} ms, worst ${at(1)} ms`,
    );
  });
} finally {
  await server.stop();
}

/** @param {HTMLInputElement} slider @param {number} stop @returns {Promise<number>} */
function timeOneMove(slider, stop) {
  return new Promise((resolve) => {
    const start = performance.now();
    const observer = new MutationObserver(() => {
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    });
    observer.observe(document.body, { attributeFilter: ["data-revision"] });
    slider.valueAsNumber = stop;
    slider.dispatchEvent(new Event("input"));
  });
}
