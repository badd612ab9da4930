package org.backmix.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.backmix.dynamics.MeshedTube;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.RateProbe;
import org.backmix.dynamics.TransientColumns;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Species;
import org.backmix.model.chemistry.Term;
import org.backmix.quantity.Numbers;
import org.backmix.result.GridReport;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;

/** Warnings about how far a run's numbers can be trusted. */
final class AccuracyWarnings {
  /** A gas's flow follows from a net rate, which is lost to rounding in far larger gross ones. */
  private static final double MOST_TURNOVERS = 1e8;

  /** An estimate may be this many times the tolerance before it is worth a warning. */
  private static final double MARGIN = 2;

  private AccuracyWarnings() {}

  static List<String> of(
      List<Plant> plants,
      Network network,
      Snapshot end,
      double tolerance,
      TransientColumns columns,
      BalanceError closure) {
    List<String> warnings = new ArrayList<>();
    for (Unit unit : network.plant().units()) {
      if (unit instanceof Unit.Reactor reactor
          && network.plant().fluid().gas()
          && !network.isParcels(unit)
          && turnovers(network, reactor, end.stream(unit.name())) > MOST_TURNOVERS) {
        warnings.add(
            "an equilibrium in "
                + unit.name()
                + " is so fast that rounding may show in the gas's flow, and slow the run; its rate constants could be 10,000 times smaller, and it would still be at equilibrium");
      }
    }
    int worst = 0;
    for (int c = 1; c < columns.measures().size(); c++) {
      worst = columns.undershoot(c) > columns.undershoot(worst) ? c : worst;
    }
    // A few cells spread a front far more than they undershoot, as their user knows.
    if (columns.undershoot(worst) > MARGIN * tolerance
        && network.meshedTubes().stream().noneMatch(MeshedTube::isFixed)) {
      warnings.add(
          columns.measures().get(worst).name()
              + " undershot zero on the way, by "
              + Numbers.format(columns.undershoot(worst), 2)
              + " of that species' highest concentration; it is reported as zero");
    }
    if (closure.species() > 10 * tolerance) {
      warnings.add(
          "the mole balance closes only to "
              + Numbers.format(closure.species(), 2)
              + ", so the solver has lost accuracy; treat the results as no better than that");
    }
    if (mixesWithoutHeatCapacities(plants)) {
      warnings.add(
          "gases may mix at different temperatures, and not every species has a cp under 'species'; for those, 29.1 J/mol/K is assumed in the mixture's temperature");
    }
    return warnings;
  }

  /** Where a mesh did not meet the tolerance. */
  static List<String> ofMeshes(List<GridReport> grids, double tolerance) {
    List<String> warnings = new ArrayList<>();
    for (GridReport grid : grids) {
      boolean fixed = grid.kind() == GridReport.Kind.FIXED;
      if (grid.estimatedError() > MARGIN * Math.max(tolerance, fixed ? 0 : grid.transientError())) {
        warnings.add(
            "on its "
                + grid.cells()
                + (fixed ? " cells, " : " elements, ")
                + grid.unit()
                + " errs by about "
                + Numbers.format(grid.estimatedError(), 2)
                + ", which is more than the tolerance; "
                + (fixed
                    ? "give it more cells, or leave 'cells' out"
                    : "its steady state was not found on more"));
      }
    }
    return warnings;
  }

  /** The gross rate of the reactions that change the moles, over the molar flow, at the outlet. */
  private static double turnovers(Network network, Unit.Reactor reactor, StreamState outlet) {
    double[] c = outlet.concentrations();
    double[] steepness = new RateProbe(network).steepness(c, outlet.temperature(), c);
    double gross = 0;
    for (int j = 0; j < steepness.length; j++) {
      gross +=
          steepness[j]
              * Math.abs(
                  network.plant().reactions().get(j).net().stream().mapToDouble(Term::value).sum());
    }
    return outlet.flow() > 0
        ? gross * reactor.volume() / (outlet.flow() * Arrays.stream(c).sum())
        : 0;
  }

  /** An isothermal reactor sets the temperature itself, but a junction or a product does not. */
  private static boolean mixesWithoutHeatCapacities(List<Plant> plants) {
    Plant plant = plants.get(0);
    if (!plant.fluid().gas()
        || plant.species().stream().allMatch(Species::hasHeatCapacity)
        || plants.stream().noneMatch(Plant::temperaturesDiffer)) {
      return false;
    }
    Set<String> reactors = new HashSet<>();
    for (Unit.Reactor reactor : plant.reactors()) {
      reactors.add(reactor.name());
    }
    Set<String> entered = new HashSet<>();
    for (Link link : plant.links()) {
      if (!entered.add(link.to()) && !reactors.contains(link.to())) {
        return true;
      }
    }
    return false;
  }
}
