import assert from "node:assert/strict";
import { readFileSync, renameSync } from "node:fs";
import { test } from "node:test";
import {
  assertNear,
  conversion,
  inBrowser,
  numberIn,
  RECYCLE,
  save,
  visit,
  watch,
} from "./support.js";

/** @typedef {import("./support.js").Page} Page */

/** Waits for the page to show this conversion. @param {Page} page @param {number} expected */
function shows(page, expected) {
  return page.waitForFunction((value) => {
    const shown = Number(document.querySelector(".tiles div:nth-child(2) dd")?.textContent);
    return Math.abs(shown - value) < 3e-6 && !document.body.classList.contains("stale");
  }, expected);
}

/** @param {string} text @param {(page: Page, file: string) => Promise<void>} body */
async function watching(text, body) {
  const file = save("watched.yaml", text);
  const server = await watch(file);
  try {
    await visit(server.address, async (page) => {
      await body(page, file);
      assert.doesNotMatch(await server.stop(), /Exception|\tat /);
      await page.getByText("Backmix has stopped").waitFor();
    });
  } finally {
    await server.stop();
  }
}

test("a slider and a field run the scenario again, and leave the file alone", inBrowser, () =>
  watching(RECYCLE, async (page, file) => {
    await shows(page, conversion(2));
    const curve = await page.getAttribute("#stage .canvas .solid", "d");
    await page.getByLabel("R, slider").press("Home");
    await shows(page, 0.9);
    assert.notEqual(await page.getAttribute("#stage .canvas .solid", "d"), curve);
    assert.ok((await page.locator("#stage .canvas .ghost").count()) >= 2);

    const field = page.getByLabel("k", { exact: true });
    await field.fill("0.5");
    await field.press("Enter");
    await shows(page, conversion(0, 5));
    assert.match(
      `${await page.textContent(".command")}`,
      /run \S+ --set R=0 --set "k=0.5 1\/min"$/,
    );

    await field.fill("3 kg");
    await field.press("Enter");
    await page.locator(".faults p").first().waitFor();
    await page.getByLabel("Put k back").click();
    await shows(page, 0.9);
    assert.equal(readFileSync(file, "utf8"), RECYCLE);
  }),
);

test("a description stands only for the file's values, which fields show whole", inBrowser, () =>
  watching(`${RECYCLE}description: It converts 77.6%.\n`, async (page) => {
    await shows(page, conversion(2));
    assert.match(await page.innerText("#answer"), /77\.6%/);
    const field = page.getByLabel("k", { exact: true });
    assert.equal(await field.inputValue(), "0.2302585093");
    assert.ok(await field.evaluate((input) => input.scrollWidth <= input.clientWidth));

    await page.getByLabel("R, slider").press("Home");
    await shows(page, 0.9);
    assert.doesNotMatch(await page.innerText("#answer"), /77\.6%/);
  }),
);

test("a drag ends on the value where it stopped", inBrowser, () =>
  watching(RECYCLE, async (page) => {
    await shows(page, conversion(2));
    const box = await page.getByLabel("R, slider").boundingBox();
    assert.ok(box);
    await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
    await page.mouse.down();
    await page.mouse.move(box.x + 0.8 * box.width, box.y + box.height / 2, { steps: 25 });
    await page.mouse.up();
    const ratio = Number(await page.getByLabel("R", { exact: true }).inputValue());
    assert.ok(ratio > 5);
    await shows(page, conversion(ratio));
    // The ghost is the run from before the drag, whose product is 10 (1 − X) mol/L of A.
    const height = (/** @type {string} */ kind) =>
      page
        .locator(`#stage .canvas .${kind}`)
        .first()
        .evaluate((/** @type {SVGPathElement} */ path) => path.getBBox().height);
    const expected = (1 - conversion(2)) / (1 - conversion(ratio));
    assertNear((await height("ghost")) / (await height("solid")), expected, 0.01);
  }),
);

test("a broken file shows its line over the last result, until it is fixed", inBrowser, () =>
  watching(RECYCLE, async (page) => {
    await shows(page, conversion(2));
    const file = save("watched.yaml", RECYCLE.replace("volume: 10 L", "volume: 10 <b>"));
    assert.match(`${await page.textContent(".faults b")}`, /watched\.yaml:10:\d+/);
    assert.match(`${await page.textContent(".faults pre")}`, /volume: 10 <b>}\n +\^/);
    assert.ok(await page.isVisible(".flowsheet .tube"));

    // Many editors save by renaming.
    renameSync(save("swap", RECYCLE.replace("R: 2", "R: 5")), file);
    await shows(page, conversion(5));
    assert.ok(await page.isHidden(".faults"));
    assert.equal(await page.getByLabel("R", { exact: true }).inputValue(), "5");
  }),
);

test("saving the log of inputs runs the scenario again", inBrowser, () => {
  save("log.csv", "t [min],R\n0,2\n1,2\n");
  return watching(`${RECYCLE}inputs: log.csv\n`, async (page) => {
    await shows(page, conversion(2));
    save("log.csv", "t [min],R\n0,2\n1,0\n");
    await shows(page, 0.9);
  });
});

test("a study's heat map follows a slider, and can be read", inBrowser, () => {
  const sweep = `parameters: {k: 1 1/min, V: 1 L, q: 1 L/min}
reactions: [{equation: A -> P, k: k}]
feeds: {fresh: {flow: q, concentrations: {A: 1 mol/L}}}
units: {tank: {type: cstr, volume: V}}
streams: [fresh -> tank -> product]
study:
  type: sweep
  vary: {k: {from: 1 1/min, to: 15 1/min, points: 15}, V: {from: 1 L, to: 15 L, points: 15}}
  record: [X_A]
`;
  return watching(sweep, async (page) => {
    await page.getByLabel("q", { exact: true }).fill("16");
    await page.keyboard.press("Enter");
    await page.waitForSelector("body[data-revision='2']");
    // The keyboard starts at the middle cell, where kτ = 8 × 8 / 16.
    await page.locator("#study-charts .canvas").first().press("Shift+ArrowUp");
    assertNear(await numberIn(page, ".tip div:last-child"), 4 / 5, 1e-5);
    assert.ok(await page.isVisible(".flowsheet .tank"));
    assert.ok(await page.isHidden(".player"));
  });
});

test("curves grow during a long run, and a change cancels it", inBrowser, () => {
  // So fine a grid takes minutes.
  const slow = RECYCLE.replace("R: 2", "R: 2\n  N: 2000").replace("10 L}", "10 L, cells: N}");
  return watching(slow, async (page) => {
    const first = await page.getAttribute("#stage .canvas .solid", "d");
    await page.waitForFunction(
      (d) => document.querySelector("#stage .canvas .solid")?.getAttribute("d") !== d,
      first,
    );
    assert.equal(await page.locator(".tiles").count(), 0);
    await page.getByLabel("N", { exact: true }).fill("100");
    await page.keyboard.press("Enter");
    await shows(page, conversion(2));
    assert.equal(await page.locator(".ghost").count(), 0);
  });
});
