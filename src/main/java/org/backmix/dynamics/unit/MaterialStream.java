package org.backmix.dynamics.unit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.backmix.graph.Graph;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.thermo.Thermo;
import org.jspecify.annotations.Nullable;

/**
 * What flows in one stream. Where nothing flows, it carries nothing and still has a temperature and
 * a pressure, so that no equation needs to ask whether it is off.
 *
 * @param moles the flow of each species
 * @param liquid a liquid's volumetric flow; zero for a gas
 * @param source what its pipe stands full of, even with no flow; null after streams have changed
 * @param nominal its volumetric flow if no gas swelled, no separator floated and no controller
 *     acted
 * @param unreacted its molar flows if nothing reacted; empty unless a bed needs them
 */
public record MaterialStream(
    Thermo thermo,
    Vector moles,
    Scalar liquid,
    Scalar enthalpy,
    Scalar temperature,
    Scalar pressure,
    @Nullable Mixture source,
    Scalar nominal,
    Vector unreacted) {

  /** A flow of one mixture. */
  public static MaterialStream of(
      Thermo thermo, Scalar flow, Mixture mixture, Scalar nominal, Vector unreacted) {
    Vector moles = mixture.concentrations().times(flow);
    Scalar liquid = thermo.gas ? thermo.graph.constant(0) : flow;
    Scalar kelvin = mixture.temperature();
    return new MaterialStream(
        thermo,
        moles,
        liquid,
        thermo.enthalpy(moles, liquid, kelvin),
        kelvin,
        mixture.pressure(),
        mixture,
        nominal,
        unreacted);
  }

  /**
   * Streams mixed at this pressure, with no loss of heat. With no flow, it is as warm as the first.
   */
  public static MaterialStream join(List<MaterialStream> parts, Scalar pascals) {
    MaterialStream first = parts.get(0);
    if (parts.size() == 1) {
      return first;
    }
    Thermo thermo = first.thermo;
    Function<Function<MaterialStream, Scalar>, Scalar> sum =
        part -> thermo.graph.vector(parts.size(), i -> part.apply(parts.get(i))).sum();
    Vector moles = first.moles.each(s -> sum.apply(part -> part.moles.get(s)));
    Scalar liquid = sum.apply(MaterialStream::liquid);
    Scalar enthalpy = sum.apply(MaterialStream::enthalpy);
    // Written as a change from the first temperature, which is then exact if all are alike.
    Scalar excess = sum.apply(part -> part.heatToReach(first.temperature)).negated();
    Scalar kelvin =
        thermo.hasConstantHeatCapacities()
            ? first.temperature.plus(excess.over(sum.apply(MaterialStream::heatCapacity)).orElse(0))
            : thermo.temperature(moles, liquid, enthalpy);
    return new MaterialStream(
        thermo,
        moles,
        liquid,
        enthalpy,
        kelvin,
        pascals,
        null,
        sum.apply(MaterialStream::nominal),
        first.unreacted.each(s -> sum.apply(part -> part.unreacted.get(s))));
  }

  /** One like this, of which every number is a link, for a stream that is not known yet. */
  public MaterialStream placeholder() {
    Graph graph = thermo.graph;
    IntFunction<Scalar> link = s -> graph.link();
    return new MaterialStream(
        thermo,
        moles.each(link),
        thermo.gas ? liquid : graph.link(),
        graph.link(),
        graph.link(),
        graph.link(),
        new Mixture(moles.each(link), graph.link(), graph.link()),
        graph.link(),
        unreacted.each(link));
  }

  /** Makes a placeholder stand for this stream. */
  public void define(MaterialStream actual) {
    List<Scalar> links = numbers();
    List<Scalar> values = actual.numbers();
    for (int k = 0; k < links.size(); k++) {
      links.get(k).define(values.get(k));
    }
  }

  private List<Scalar> numbers() {
    Mixture read = mixture();
    List<Scalar> all =
        new ArrayList<>(
            List.of(enthalpy, temperature, pressure, nominal, read.temperature(), read.pressure()));
    all.addAll(thermo.gas ? List.of() : List.of(liquid));
    all.addAll(moles);
    all.addAll(unreacted);
    all.addAll(read.concentrations());
    return all;
  }

  /** The volumetric flow, at its own temperature and pressure. */
  public Scalar flow() {
    return flowAt(temperature);
  }

  public Scalar flowAt(Scalar kelvin) {
    return thermo.gas ? moles.sum().over(Thermo.gasConcentration(pressure, kelvin)) : liquid;
  }

  /** Its flow times its heat capacity, W/K. */
  public Scalar heatCapacity() {
    return thermo.heatCapacity(moles, liquid, temperature);
  }

  /** The heat that would bring it to a temperature, W. */
  public Scalar heatToReach(Scalar kelvin) {
    return thermo.hasConstantHeatCapacities()
        ? heatCapacity().times(kelvin.minus(temperature))
        : moles.dot(thermo.enthalpies(kelvin).minus(thermo.enthalpies(temperature)));
  }

  /** The same as a result: not a number if it is not zero and a heat capacity is missing. */
  public Scalar dutyToReach(Scalar kelvin) {
    Scalar heat = heatToReach(kelvin);
    Scalar zero = thermo.graph.constant(0);
    Scalar unknown = moles.each(s -> thermo.knowsHeatCapacity(s) ? zero : moles.get(s).abs()).sum();
    unknown = thermo.gas || thermo.knowsHeatCapacities() ? unknown : liquid;
    Scalar undefined =
        kelvin.minus(temperature).abs().minus(kelvin.times(1e-9)).select(zero.plus(Double.NaN), 0);
    return unknown.select(undefined, heat);
  }

  /** What a sensor in it reads. Without a source, that is not a number where nothing flows. */
  public Mixture mixture() {
    if (source != null) {
      return source;
    }
    Scalar defined = flow().select(thermo.graph.constant(1), Double.NaN);
    Scalar kelvin = temperature.times(defined);
    return thermo.gas
        ? Mixture.ofGas(moles, kelvin, pressure)
        : new Mixture(moles.times(defined.over(liquid)), kelvin, pressure);
  }

  /** A share of it, and another share of its nominal flows. */
  public MaterialStream share(Scalar share, Scalar nominalFlow, Scalar unreactedShare) {
    return new MaterialStream(
        thermo,
        moles.times(share),
        liquid.times(share),
        enthalpy.times(share),
        temperature,
        pressure,
        mixture(),
        nominalFlow,
        unreacted.times(unreactedShare));
  }

  /** Other flows, at the same temperature and pressure. */
  public MaterialStream carrying(
      Vector flows, Scalar volume, Scalar nominalFlow, Vector unreactedFlows) {
    return new MaterialStream(
        thermo,
        flows,
        volume,
        thermo.enthalpy(flows, volume, temperature),
        temperature,
        pressure,
        null,
        nominalFlow,
        unreactedFlows);
  }

  public MaterialStream atTemperature(Scalar kelvin) {
    return new MaterialStream(
        thermo,
        moles,
        liquid,
        thermo.enthalpy(moles, liquid, kelvin),
        kelvin,
        pressure,
        null,
        nominal,
        unreacted);
  }

  /** The same stream once it has taken in this heat, W. */
  public MaterialStream heated(Scalar heat) {
    Scalar more = enthalpy.plus(heat);
    Scalar kelvin =
        thermo.hasConstantHeatCapacities()
            ? temperature.plus(heat.over(heatCapacity()).orElse(0))
            : thermo.temperature(moles, liquid, more);
    return new MaterialStream(
        thermo, moles, liquid, more, kelvin, pressure, null, nominal, unreacted);
  }

  public MaterialStream atPressure(Scalar pascals) {
    return new MaterialStream(
        thermo, moles, liquid, enthalpy, temperature, pascals, null, nominal, unreacted);
  }

  /** The same flows, in a pipe that stands full of this mixture. */
  public MaterialStream from(Mixture mixture) {
    return new MaterialStream(
        thermo, moles, liquid, enthalpy, temperature, pressure, mixture, nominal, unreacted);
  }
}
