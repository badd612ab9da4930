// Drives the real command and a real browser.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const BACKMIX = process.env.BACKMIX ?? join(ROOT, "backmix");

const executablePath =
  process.env.CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
    .find(existsSync);
assert.ok(executablePath || !process.env.CI, "Chromium is missing, and CI must not skip its tests");

/** The options of a test that needs the browser. */
export const inBrowser = {
  skip: !executablePath && "Chromium is not on the PATH; install it, or set CHROMIUM",
  timeout: 600_000,
};

/** First order with kτ = ln 10, so that the tube alone leaves a tenth. */
export const RECYCLE = `name: Recycle
parameters:
  k: 0.2302585093 1/min
  R: 2
reactions:
  - {equation: A -> P, k: k}
feeds:
  fresh: {flow: 1 L/min, concentrations: {A: 10 mol/L}}
units:
  tube: {type: pfr, volume: 10 L}
  loop: {type: recycler, ratio: R}
streams:
  - fresh -> tube -> loop -> product
  - loop.recycle -> tube
`;

/** The conversion of RECYCLE, from the recycle equation. @param {number} ratio */
export function conversion(ratio, kTau = Math.LN10) {
  return 1 - 1 / ((ratio + 1) * Math.exp(kTau / (ratio + 1)) - ratio);
}

/** @param {number} actual @param {number} expected @param {number} within */
export function assertNear(actual, expected, within) {
  assert.ok(Math.abs(actual - expected) <= within, `${actual} is not ${expected} ± ${within}`);
}

/** The first number in what a selector finds. @param {Page} page @param {string} selector */
export async function numberIn(page, selector) {
  const text = (await page.locator(selector).first().textContent()) ?? "";
  return Number(text.replace("−", "-").match(/-?\d[\d.]*(e-?\d+)?/)?.[0]);
}

const folder = mkdtempSync(join(tmpdir(), "backmix-page-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

/** @param {string} name @param {string} text */
export function save(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** Runs scenario files, and gives the address of each one's report. @param {string[]} files */
export function reports(...files) {
  const run = spawnSync(BACKMIX, ["run", ...files, "--out", join(folder, "out")]);
  assert.ok(run.status === 0 || run.status === 1, `${run.error ?? run.stderr}`);
  const names = files.map((file) => file.replace(/^.*[\\/]|\.yaml$/g, ""));
  return names.map((name) => pathToFileURL(join(folder, "out", name, "report.html")).href);
}

/** Starts `backmix watch`. @param {string} file */
export async function watch(file) {
  const child = spawn(BACKMIX, ["watch", file, "--no-browser"]);
  let said = "";
  const closed = once(child, "close");
  /** @type {string} */
  const address = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (bytes) => {
        said += bytes;
        const found = said.match(/http:\/\/127\.0\.0\.1:\d+\/\w+\//);
        if (found) resolve(found[0]);
      });
    }
    closed.then(() => reject(new Error(said)), reject);
  });
  const stop = async () => {
    child.kill("SIGINT");
    await closed;
    return said;
  };
  return { address, stop };
}

/**
 * Hands a page to the body, and fails on any console error, dialog or request for another address.
 * @param {string} address
 * @param {(page: Page) => Promise<void>} body
 */
export async function visit(address, body, viewport = { width: 1280, height: 1000 }) {
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage({ viewport });
    page.setDefaultTimeout(60_000);
    /** @type {string[]} */
    const faults = [];
    page.on("pageerror", (error) => faults.push(String(error.stack)));
    page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
    page.on("request", (request) => {
      const own = request.url().startsWith(address) || request.isNavigationRequest();
      if (!own) faults.push(request.url());
    });
    try {
      await page.goto(address);
      await body(page);
    } finally {
      assert.deepEqual(faults, []);
    }
  } finally {
    await browser.close();
  }
}
