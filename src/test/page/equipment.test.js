import assert from "node:assert/strict";
import test from "node:test";
import { assertNear, inBrowser, numberIn, reports, save, visit } from "./support.js";

test("a bed opens on its pressure, along its catalyst", inBrowser, () => {
  const text = `fluid: {phase: gas, temperature: 500 K, pressure: 10 bar}
reactions: [{equation: A -> B, k: 0.01 L/kg/s, per: catalyst}]
feeds: {fresh: {flow: 1 mol/s, mole_fractions: {A: 1}}}
units: {bed: {type: packed_bed, catalyst: 30 kg, pressure_drop: {alpha: 0.025 1/kg}}}
streams: [fresh -> bed -> product]
`;
  return visit(reports(save("bed.yaml", text))[0], async (page) => {
    assert.equal(await page.getByLabel("Colour by").inputValue(), "Pressure");
    // With no change in moles, p = (1 − αW)^½.
    assertNear(await numberIn(page, ".bed .reading"), 5, 1e-3);
    assert.match(await page.innerText("#stage .plots"), /Catalyst passed \[kg\]/);
    assert.match(await page.innerText("#tables"), /bed uses the default void_fraction 0\.4/);
  });
});

test("a controller's chart has its set point, measure and output", inBrowser, () => {
  const text = `parameters: {q: 1 L/min}
reactions: [{equation: A -> P, k: 1 1/min}]
feeds: {fresh: {flow: q, concentrations: {A: 1 mol/L}}}
units: {tank: {type: cstr, volume: 1 L}}
streams: [fresh -> tank -> product]
controllers:
  cc: {measure: tank.C_A, setpoint: 0.75 mol/L, adjust: q, gain: 4 L^2/mol/min, integral_time: 1 min}
`;
  return visit(reports(save("control.yaml", text))[0], async (page) => {
    // C/C0 = q/(q + kV) is three quarters at 3 L/min.
    assert.equal(await page.textContent(".tie.signal .reading"), "q = 3 L/min");
    const plot = page.locator("#stage .plot").first();
    const { width = 0 } = (await plot.locator(".canvas").boundingBox()) ?? {};
    await plot.locator(".canvas").hover({ position: { x: width - 5, y: 100 } });
    const readings = await plot.locator(".tip div").allTextContents();
    const values = readings.map((reading) => Number.parseFloat(reading.split(": ")[1]));
    assert.equal(values.length, 3);
    for (const [i, expected] of [0.75, 3, 0.75].entries()) assertNear(values[i], expected, 0.03);
  });
});

test("an exchanger's sides are tied, and a jacket's coolant has a profile", inBrowser, () => {
  const text = `fluid: {temperature: 300 K, heat_capacity: 4 kJ/L/K}
feeds: {fresh: {flow: 1 L/s, concentrations: {A: 1 mol/L}}}
units:
  hx: {type: exchanger, UA: 4 kW/K}
  oven: {type: heater, temperature: 400 K}
  tube:
    type: pfr
    length: 2 m
    diameter: 5 cm
    heat: {UA: 4 kW/K, jacket: {cp: 4 kJ/kg/K, flow: 1 kg/s, inlet: 300 K, direction: countercurrent}}
streams: [fresh -> hx.cold -> oven -> tube -> hx.hot -> product]
`;
  return visit(reports(save("heat.yaml", text))[0], async (page) => {
    assert.equal(await page.locator(".unit.exchanger").count(), 2);
    assert.equal(await page.locator(".tie.heat").count(), 1);
    // Each has NTU = 1 between equal streams, and so closes half of its gap: 400, 350, 325 K.
    assertNear(await numberIn(page, ".product .reading"), 325, 0.06);
    const profile = page.locator("#stage .plot").nth(1);
    assert.equal(await profile.locator(".canvas .solid").count(), 2);
    assert.match(await profile.innerText(), /Coolant.*Distance from the inlet/s);
  });
});

test("a compressor and a valve are drawn, with their pressures", inBrowser, () => {
  const text = `fluid: {phase: gas, temperature: 500 K, pressure: 1 bar}
reactions: [{equation: A -> B, k: 1 1/s}]
feeds: {fresh: {flow: 1 mol/s, mole_fractions: {A: 1}}}
units:
  up: {type: compressor, pressure: 5 bar}
  tank: {type: cstr, volume: 10 L}
  down: {type: valve, pressure: 2 bar}
streams: [fresh -> up -> tank -> down -> product]
`;
  return visit(reports(save("pressures.yaml", text))[0], async (page) => {
    for (const [kind, bar] of Object.entries({ compressor: 5, valve: 2 })) {
      assert.ok(await page.isVisible(`.unit.${kind} .shell`));
      assert.equal(await page.textContent(`.unit.${kind} .small`), `P = ${bar} bar`);
    }
  });
});
