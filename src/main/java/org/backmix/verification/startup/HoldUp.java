package org.backmix.verification.startup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.model.Unit;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.chemistry.ReferenceKinetics;
import org.backmix.verification.numerics.CannotCheck;

/**
 * The fluid that one reactor holds, as cells in the state of a {@link NetworkBalances}. Each cell
 * has the state of a {@link FluidElement}; anything else of the reactor's follows the cells.
 */
abstract class HoldUp {
  final int first;
  final int cells;
  final int width;
  FluidElement element;

  /** What the reactions add in each cell. */
  final double[][] sources;

  /** The coolant's temperature as it leaves, and the heat taken in, after the last pass. */
  double coolant = Double.NaN;

  double duty = Double.NaN;

  /** How fast a gas's held temperature rises, relative to itself. */
  double heating;

  /** Whether, in the last pass, a gas shrank faster than it was fed. */
  boolean backflow;

  private boolean stale = true;

  HoldUp(FluidElement element, int first, int cells) {
    this.element = element;
    this.first = first;
    this.cells = cells;
    width = element.size();
    sources = new double[cells][width];
  }

  /** How many components of the state it has. */
  abstract int size();

  /** How many cells away a cell's state is felt. */
  abstract int reach();

  /** The volume of a cell's fluid, relative to that at the start. */
  abstract double volume(double[] y, double[] cell);

  /**
   * Writes the balances, and returns the outlet; a vessel's contents, with its volume for a flow.
   */
  abstract StreamState pass(double[] y, StreamState inlet, double[] out);

  /** Fills every cell alike. */
  void fill(double[] y, double[] concentrations, double kelvin) {
    double[] state = element.state(concentrations, kelvin, 1);
    for (int cell = 0; cell < cells; cell++) {
      System.arraycopy(state, 0, y, first + cell * width, width);
    }
  }

  /** Takes the unit as it now is. */
  void follow(CheckContext context, Unit.Reactor unit) {
    FluidElement was = element;
    element = new FluidElement(context, unit);
    stale |=
        !ReferenceKinetics.same(was.kinetics(), element.kinetics())
            || was.unit().catalyst() != unit.catalyst()
            || (!element.heated() && was.coolant() != element.coolant());
  }

  /** Takes the unit after a step in the inputs, across which temperatures do not jump. */
  void step(CheckContext context, Unit.Reactor unit, double[] y) {
    List<StreamState> held = new ArrayList<>();
    for (int cell = 0; cell < cells; cell++) {
      held.add(contents(y, cell(y, cell)));
    }
    boolean sameFluid = ReferenceKinetics.same(element.context().thermo(), context.thermo());
    follow(context, unit);
    for (int cell = 0; cell < cells; cell++) {
      double[] state = element.state(held.get(cell), 1);
      if (!element.timed() && Math.abs(element.volume(state) / held.get(cell).flow() - 1) > 1e-9) {
        throw new CannotCheck("a scheduled change makes a gas expand or shrink at a stroke");
      }
      if (!sameFluid) {
        System.arraycopy(state, 0, y, first + cell * width, width);
      }
    }
  }

  /** Finds the sources, unless only a change of plant could have moved them and none has. */
  void react(double[] y, boolean moved) {
    for (int cell = 0; (moved || stale) && cell < cells; cell++) {
      react(y, cell, sources[cell]);
    }
    stale = false;
  }

  /** The wall's heat is left to {@link #pass}, since the coolant links the cells. */
  void react(double[] y, int cell, double[] out) {
    double[] state = cell(y, cell);
    double volume = volume(y, state);
    double kelvin = element.temperature(state, volume);
    if (element.heated()) {
      element.setCoolant(kelvin);
    }
    element.source(state, volume, kelvin, out);
  }

  double[] cell(double[] y, int cell) {
    return Arrays.copyOfRange(y, first + cell * width, first + (cell + 1) * width);
  }

  /** With the relative volume for a flow. */
  StreamState contents(double[] y, double[] cell) {
    double volume = volume(y, cell);
    double[] concentrations = new double[element.context().species()];
    for (int s = 0; s < concentrations.length; s++) {
      concentrations[s] = cell[s] / volume;
    }
    return new StreamState(volume, element.temperature(cell, volume), concentrations);
  }

  /** What a stream brings, for each unit of this volume. */
  double[] brought(StreamState inlet, double volume) {
    return inlet.flow() == 0 ? new double[width] : element.state(inlet, volume);
  }
}
