import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  assertNear,
  conversion,
  inBrowser,
  numberIn,
  RECYCLE,
  ROOT,
  reports,
  save,
  visit,
} from "./support.js";

/** @typedef {import("./support.js").Page} Page */

/** @type {string | undefined} */
let address;

function recycle() {
  address ??= reports(save("recycle.yaml", RECYCLE))[0];
  return address;
}

/** Whether the tube is clear of A at each tenth of its length. @param {Page} page */
function clearTenths(page) {
  return page.$$eval(".tube stop", (stops) =>
    [1, 2, 3, 4, 5, 6, 7, 8, 9].map((tenth) => {
      const stop = stops[Math.round((tenth * (stops.length - 1)) / 10)];
      return Number.parseInt(stop.getAttribute("stop-color")?.slice(1, 3) ?? "", 16) > 0xf0;
    }),
  );
}

/** Moves the player to a time. @param {Page} page @param {number} minutes */
async function seek(page, minutes) {
  const slider = page.getByLabel("Time", { exact: true });
  await slider.fill("250");
  await slider.fill(String(Math.round((250 * minutes) / (await numberIn(page, ".clock")))));
}

test("a report opens on the answer and its checks", inBrowser, () =>
  visit(recycle(), async (page) => {
    assertNear(await numberIn(page, ".tiles div:nth-child(2) dd"), conversion(2), 2e-6);
    assert.equal(await page.textContent(".clock"), "steady state");
    assertNear(await numberIn(page, ".product .reading"), 10 * (1 - conversion(2)), 1e-3);
    assert.ok((await page.locator(".checks math").count()) >= 2);
    assert.ok((await page.locator("#stage .canvas .dashed").count()) >= 2);
    assert.ok((await page.locator("#design-charts .canvas .area").count()) >= 1);
  }),
);

const LAPTOP = { width: 1280, height: 800 };

test("the player and both charts fit the first screen, and passed checks fold", inBrowser, () => {
  const names = ["recycle-first-order", "nested-loops", "cooled-tube", "oscillating-tank"];
  const addresses = reports(...names.map((name) => join(ROOT, "scenarios", `${name}.yaml`)));
  return visit(
    addresses[0],
    async (page) => {
      for (const address of addresses) {
        await page.goto(address);
        await page.waitForSelector("#stage .plots[style]");
        const charts = await page.locator("#stage .canvas:visible").all();
        assert.equal(charts.length, 2, address);
        for (const part of [page.locator(".flowsheet"), page.locator(".player"), ...charts]) {
          const box = await part.boundingBox();
          assert.ok(box && box.y + box.height <= LAPTOP.height, address);
        }
      }
      await page.goto(addresses[0]);
      assert.ok(await page.isHidden(".checks"));
      await page.getByText("Show the working").click();
      assert.ok(await page.locator(".checks .symbols").first().isVisible());
      assert.equal(await page.locator("#design-charts .map").count(), 1);
    },
    LAPTOP,
  );
});

test("a failed check stays open, and the verdict at the top says so", inBrowser, () =>
  visit(reports(save("wrong.yaml", `${RECYCLE}expect: [X_A = 0.5]\n`))[0], async (page) => {
    assert.match(`${await page.textContent(".tiles .bad")}`, /^Failed, 1 of/);
    assert.ok(await page.getByText("✗ failed").isVisible());
    assert.ok(await page.getByText("✓ passed").first().isHidden());
  }),
);

test("the flowsheet, the profile and the cursor follow one clock", inBrowser, () =>
  visit(recycle(), async (page) => {
    // One pass takes τ/(R + 1) = 10/3 min, so the first front is half way at 5/3 min.
    await seek(page, 5 / 3);
    const clear = await clearTenths(page);
    assert.deepEqual(
      [...clear.slice(0, 4), ...clear.slice(5)],
      [...Array(4).fill(false), ...Array(4).fill(true)],
    );
    assertNear(await numberIn(page, ".product .reading"), 0, 1e-3);
    const profile = page.locator("#stage .plot").nth(1).locator(".canvas .solid").first();
    const cursor = page.locator("#stage .cursor path").first();
    const before = [await profile.getAttribute("d"), await cursor.getAttribute("d")];

    // In the second pass, the product is the diluted feed after one pass.
    await seek(page, 5);
    assertNear(await numberIn(page, ".product .reading"), 10 / 3 / 10 ** (1 / 3), 2e-3);
    assert.notEqual(await profile.getAttribute("d"), before[0]);
    assert.notEqual(await cursor.getAttribute("d"), before[1]);
  }),
);

test("the keyboard plays, pauses, reads values and zooms", inBrowser, () =>
  visit(recycle(), async (page) => {
    await page.getByRole("button", { name: "Play" }).press("Enter");
    await page.waitForFunction(() =>
      /t = [1-9]/.test(`${document.querySelector(".clock")?.textContent}`),
    );
    await page.keyboard.press("Space");
    const paused = await numberIn(page, ".clock");
    await page.waitForTimeout(200);
    assert.equal(await numberIn(page, ".clock"), paused);
    await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowRight");
    assert.ok((await numberIn(page, ".clock")) > paused);

    const plot = page.locator("#stage .plot").first();
    await plot.locator(".canvas").press("ArrowRight");
    const values = (await plot.locator(".tip div").allTextContents()).map((text) =>
      Number(text.split(" ")[1]),
    );
    assert.equal(values.length, 2);
    assert.ok(values[0] > 1.5 && values[0] < 2.25 && values[0] + values[1] <= 10);
    const ticks = () => plot.locator(".axes").textContent();
    const whole = await ticks();
    await page.keyboard.press("+");
    assert.notEqual(await ticks(), whole);
    await page.keyboard.press("0");
    assert.equal(await ticks(), whole);
  }),
);

test("a pointer reads, zooms, hides a curve and switches to a log axis", inBrowser, () =>
  visit(recycle(), async (page) => {
    const plot = page.locator("#stage .plot").nth(1);
    await plot.locator(".canvas").hover();
    const along = await numberIn(page, ".tip b");
    const inlet = (10 + 2 * 10 * (1 - conversion(2))) / 3;
    assertNear(await numberIn(page, ".tip div"), inlet * 10 ** (-along / 3), 2e-3);

    const { x, y } = (await plot.locator(".canvas").boundingBox()) ?? { x: 0, y: 0 };
    await page.mouse.move(x + 150, y + 100);
    await page.mouse.down();
    await page.mouse.move(x + 250, y + 100);
    await page.mouse.up();
    await plot.getByRole("button", { name: "reset" }).click();

    await plot.getByRole("button", { name: "P", exact: true }).click();
    assert.equal(await plot.locator(".canvas .solid").count(), 1);
    // First-order decay along a tube is a straight line on a logarithmic axis.
    await plot.getByRole("button", { name: "log y" }).click();
    const bow = await plot
      .locator(".canvas .solid")
      .evaluate((/** @type {SVGPathElement} */ path) => {
        const [a, b, c] = [0, 0.5, 1].map((share) =>
          path.getPointAtLength(share * path.getTotalLength()),
        );
        return b.y - (a.y + c.y) / 2;
      });
    assertNear(bow, 0, 0.5);
  }),
);

/**
 * The numbers of each tip as the pointer crosses a chart: first those of its heading.
 * @param {import("playwright-core").Locator} plot
 */
async function tips(plot, height = 0.5) {
  const canvas = plot.locator(".canvas");
  const box = (await canvas.boundingBox()) ?? { width: 0, height: 0 };
  const all = [];
  for (let share = 0.2; share < 0.96; share += 0.05) {
    await canvas.hover({ position: { x: share * box.width, y: height * box.height } });
    const lines = await plot.locator(".tip > *").allTextContents();
    const numbers = (/** @type {string} */ line) =>
      [...line.matchAll(/ (\d[\d.]*(?:e-?\d+)?)/g)].map((found) => Number(found[1]));
    all.push(lines.map(numbers));
  }
  return all;
}

test("a sweep's chart reads only the points that were run", inBrowser, () =>
  visit(reports(join(ROOT, "scenarios", "size-tanks-first-order.yaml"))[0], async (page) => {
    const all = await tips(page.locator("#study-charts .plot").nth(1), 0.8);
    for (const [[Da], ...curves] of all) {
      assert.ok([0.01, 0.1, 0.2, 0.5, 1, 2, 3, 5, 7, 10, 20, 50, 100].includes(Da), `${Da}`);
      for (const [N, left] of curves.filter((numbers) => numbers.length === 2)) {
        assertNear(left / (1 + Da / N) ** -N, 1, 1e-3);
      }
    }
    assert.ok(all.some(([[Da], ...curves]) => Da === 50 && curves.length === 7));
  }),
);

test(
  "a time chart, a profile and a map read computed points, at their own times",
  inBrowser,
  () => {
    // The tube starts full of feed, which decays where it stands until fresh feed gets there.
    const text = `reactions: [{equation: A -> P, k: 1 1/min}]
feeds: {fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}}
units: {tube: {type: pfr, volume: 5 L, initial: {concentrations: {A: 1 mol/L}}}}
streams: [fresh -> tube -> product]
`;
    const check = (/** @type {number} */ value, /** @type {number} */ along, time = 0) =>
      assertNear(value / Math.exp(-Math.min(5 * along, time)), 1, 3e-4);
    return visit(reports(save("decay.yaml", text))[0], async (page) => {
      for (const [[time], [value]] of await tips(page.locator("#stage .plot").first())) {
        check(value, 1, time);
      }
      await seek(page, 2.345);
      for (const [[along, time], [value]] of await tips(page.locator("#stage .plot").nth(1))) {
        check(value, along, time);
      }
      const map = page.locator("#design-charts .plot", { has: page.locator(".map") });
      for (const [[time], [along], [value]] of await tips(map, 0.2)) check(value, along, time);
    });
  },
);

test("a run that did not arrive has no result at the top", inBrowser, () => {
  const bed = readFileSync(join(ROOT, "scenarios", "packed-bed-ergun.yaml"), "utf8");
  const choked = `${bed.replace("dp: 3 mm", "dp: 0.5 mm")}measures: {left: 1 - X_A}\n`;
  return visit(reports(save("choked.yaml", choked))[0], async (page) => {
    const labels = await page.locator(".tiles dt").allTextContents();
    assert.deepEqual(labels.slice(0, 3), ["Status", "Stopped at", "Verdict"]);
    assert.ok(await page.isHidden(".clock"));
    assert.doesNotMatch(await page.innerText("body"), /0\.005|per pass/);
  });
});

test("the conversion at the top is of a species that is used up", inBrowser, () => {
  const text = `reactions: [{equation: B -> C, k: 0.1 1/min}, {equation: A -> B, k: 0.4 1/min}]
units: {pot: {type: batch, volume: 1 L, initial: {concentrations: {A: 1 M, B: 1e-10 M}}}}
run: {until: 5 min}
`;
  return visit(reports(save("made.yaml", text))[0], async (page) => {
    assert.equal(
      await page.textContent(".tiles div:nth-child(2) dt"),
      "Conversion of A at the end",
    );
    assertNear(await numberIn(page, ".tiles div:nth-child(2) dd"), 1 - Math.exp(-2), 2e-6);
  });
});

test("a profile shows neither a front that has left nor a step that is to come", inBrowser, () => {
  const text = `parameters: {c: 1 mol/L}
feeds: {fresh: {flow: 1 L/min, concentrations: {A: c}}}
units: {tube: {type: pfr, volume: 5 L}}
streams: [fresh -> tube -> product]
schedule: [{at: 60 min, set: {c: 2 mol/L}}]
`;
  return visit(reports(save("step.yaml", text))[0], async (page) => {
    for (const minutes of [8, 30, 59]) {
      await seek(page, minutes);
      const profile = page.locator("#stage .plot").nth(1).locator(".canvas .solid");
      assertNear(
        await profile.evaluate((/** @type {SVGPathElement} */ path) => path.getBBox().height),
        0,
        1,
      );
    }
  });
});

test("an adiabatic tube opens on its temperature", inBrowser, () => {
  const text = RECYCLE.replace("10 L}", "10 L, heat: adiabatic}")
    .replace("k: k}", "k: k, enthalpy: -20 kJ/mol}")
    .concat("fluid: {temperature: 300 K, heat_capacity: 4 kJ/L/K}\n");
  return visit(reports(save("hot.yaml", text))[0], async (page) => {
    assert.equal(await page.getByLabel("Colour by").inputValue(), "Temperature");
    // Full conversion would warm the feed by 10 × 20 / 4 = 50 K.
    assertNear(await numberIn(page, ".product .reading"), 300 + 50 * conversion(2), 0.06);
    await page.getByLabel("Profile").selectOption({ label: "Concentration along tube" });
    assert.equal(await page.getByLabel("Colour by").inputValue(), "A");
  });
});

test("a scenario's words stay text", inBrowser, async () => {
  const words = `</script></title><img src=x onerror=alert(1)> &amp; "{{scripts}}" <!--`;
  const text = `${RECYCLE.replace("Recycle", `'${words}'`)}description: '${words}'\n`;
  await visit(reports(save("words.yaml", text))[0], async (page) => {
    assert.equal(await page.title(), words);
    assert.equal(await page.textContent("h1"), words);
    assert.equal(await page.textContent(".description"), words);
    assert.equal(await page.textContent(".source"), text);
    assert.equal(await page.locator("img").count(), 0);
    assert.equal(await page.locator(".flowsheet .tube").count(), 1);
  });
});

test("each bundled scenario's report is small, plays and fits a phone", inBrowser, async () => {
  const folder = join(ROOT, "scenarios");
  const files = readdirSync(folder).filter((name) => name.endsWith(".yaml"));
  const addresses = reports(...files.map((name) => join(folder, name)));
  const phone = { width: 375, height: 700 };
  await visit(
    addresses[0],
    async (page) => {
      for (const address of addresses) {
        assert.ok(statSync(new URL(address)).size < 1e6, address);
        await page.goto(address);
        if (await page.isVisible(".player"))
          await page.getByLabel("Time", { exact: true }).fill("99");
        assert.ok(await page.isVisible(".flowsheet svg"), address);
        assert.ok((await page.locator(".canvas :is(.curve, .map)").count()) > 0, address);
        const { width, markup } = await page.evaluate(() => ({
          width: document.documentElement.scrollWidth,
          markup: [...document.querySelectorAll("svg")].map((svg) => svg.outerHTML).join(),
        }));
        assert.equal(width, phone.width, address);
        assert.doesNotMatch(markup, /NaN|undefined|Infinity/, address);
      }
    },
    phone,
  );
});
