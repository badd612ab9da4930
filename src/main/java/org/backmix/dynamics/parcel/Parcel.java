package org.backmix.dynamics.parcel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.backmix.dynamics.unit.StepTolerances;
import org.backmix.graph.Binding;
import org.backmix.graph.Program;
import org.backmix.graph.Scalar;
import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.plugflow.ParcelEquations;
import org.backmix.solver.linear.Linearisable;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * {@link ParcelBalances} at work. Where the tube's conditions follow the clock, the time is one
 * more state, before the totals.
 */
public final class Parcel implements ParcelEquations {
  /**
   * A value far below the largest nearby is interpolated to this share of that largest, unless it
   * is an autocatalyst's.
   */
  private static final double OF_LARGEST = 1e-2;

  /** A chart of temperature is taken to span this much, K. */
  public static final double CHART_KELVIN = 30;

  /** Its own numbers, which outlast the network that it came from. */
  final Binding binding;

  final ParcelBalances balances;
  final int species;

  /** Each is negative if there is no such state. */
  final int temperatureAt;

  final int clockAt;
  final int wallAt;

  private final List<Scalar> leaves;
  private final SpeciesScales levels;
  private final Mechanism mechanism;
  private final Program.Evaluator rates;
  private final Program.@Nullable Evaluator volume;
  private Program.@Nullable Evaluator energy;
  private @Nullable Linearisable jacobian;
  private StepTolerances tolerances;
  private int rises = -1;

  Parcel(ParcelBalances balances, Binding numbers, boolean timed) {
    this.balances = balances;
    binding = new Binding(numbers);
    levels = binding.attachment(SpeciesScales.class);
    mechanism = balances.scope.unit.kinetics.mechanism;
    species = balances.scope.initial.size();
    temperatureAt = balances.scope.thermal ? species : -1;
    clockAt = timed ? balances.states.size() : -1;
    leaves = new ArrayList<>(balances.states);
    leaves.addAll(timed ? List.of(balances.scope.graph.time()) : List.of());
    wallAt = leaves.size();
    rates = open("rates", this::allRates);
    volume = expands() ? open("volume", () -> List.of(balances.fluid.volume())) : null;
    tolerances = StepTolerances.ofStep(1, levels, mechanism);
  }

  private List<Scalar> allRates() {
    return balances.allRates(clockAt < 0 ? List.of() : List.of(balances.scope.graph.constant(1)));
  }

  private Program.Evaluator open(String name, Supplier<List<Scalar>> values) {
    return balances.compiled.program(List.of(name, clockAt), leaves, values).open(binding);
  }

  /** Takes any levels that have risen. */
  void refresh() {
    if (rises != levels.rises()) {
      rises = levels.rises();
      balances.scope.unit.kinetics.bind(binding, levels);
    }
  }

  /**
   * The amount of each species, and then the enthalpy that is not owed to the wall or reactions.
   */
  public void amounts(double[] y, double[] amounts) {
    System.arraycopy(y, 0, amounts, 0, species);
    amounts[species] = 0;
    if (temperatureAt >= 0) {
      energy = energy == null ? open("energy", () -> List.of(balances.fluid.energy())) : energy;
      energy.run(y);
      amounts[species] = energy.value(0, 0) - heatGained(y);
    }
  }

  /** Linear in the state. */
  double heatGained(double[] y) {
    return y[wallAt] + y[wallAt + 1];
  }

  @Override
  public boolean expands() {
    return balances.scope.thermo.gas;
  }

  @Override
  public double volume(double[] y) {
    if (volume == null) {
      return 1;
    }
    volume.run(y);
    return volume.value(0, 0);
  }

  @Override
  public void concentrate(double[] y, double[] mixture) {
    double dilution = 1 / volume(y);
    for (int i = 0; i < getDimension(); i++) {
      mixture[i] = i == temperatureAt || i == clockAt ? y[i] : y[i] * dilution;
    }
  }

  @Override
  public double wallHeat(double[] y) {
    return y[wallAt];
  }

  @Override
  public int temperatureIndex() {
    return temperatureAt;
  }

  @Override
  public double errorScale(int component, double least, double most) {
    if (component == temperatureAt) {
      return StepTolerances.TEMPERATURE_SHARE * least;
    } else if (component == clockAt) {
      return OF_LARGEST * most + Double.MIN_NORMAL;
    } else if (component >= species) {
      return Double.POSITIVE_INFINITY;
    }
    return mechanism.autocatalytic(component)
        ? least + tolerances.stirredFloor(component)
        : least + OF_LARGEST * most + tolerances.floor(component);
  }

  @Override
  public double chartScale(int component) {
    return component < species
        ? levels.level(component)
        : component == temperatureAt ? CHART_KELVIN : Double.POSITIVE_INFINITY;
  }

  @Override
  public void setTolerance(double relative) {
    tolerances = StepTolerances.ofStep(relative, levels, mechanism);
  }

  @Override
  public boolean note(double[] y) {
    double dilution = 1 / volume(y);
    boolean rose = false;
    for (int s = 0; s < species; s++) {
      rose |= levels.note(s, y[s] * dilution);
    }
    return rose;
  }

  @Override
  public int getDimension() {
    return wallAt + 2;
  }

  @Override
  public int quadratures() {
    return 2;
  }

  @Override
  public int algebraics() {
    return jacobian().algebraics();
  }

  private Linearisable jacobian() {
    if (jacobian == null) {
      jacobian =
          balances
              .compiled
              .jacobian(List.of("jacobian", clockAt), leaves, this::allRates)
              .open(binding);
    }
    return jacobian;
  }

  @Override
  public boolean smooth() {
    return mechanism.smooth();
  }

  @Override
  public void derivatives(double[] y, double[] f) {
    refresh();
    rates.evaluate(y, f);
  }

  @Override
  public void partials(double[] y, Partials partials) {
    refresh();
    jacobian().partials(y, partials);
  }

  @Override
  public void tolerances(double[] before, double[] after, double[] allowed) {
    for (int s = 0; s < species; s++) {
      allowed[s] = tolerances.ofParcel(s, before[s], after[s]);
      if (mechanism.exhaustible(s)) {
        allowed[s] = tolerances.onRecovery(s, before[s], after[s], allowed[s]);
      }
    }
    if (temperatureAt >= 0) {
      allowed[temperatureAt] = tolerances.ofTemperature(before[temperatureAt]);
    }
    if (clockAt >= 0) {
      allowed[clockAt] = Double.MAX_VALUE;
    }
  }
}
