package org.backmix.study.solve;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.Feature;
import org.backmix.model.Plant;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.reactor.LocalKinetics;
import org.backmix.study.search.ParameterScale;
import org.backmix.study.search.SearchSpace;

/** Finds out why a target cannot be reached. */
final class InfeasibilityReasons {
  static final String BLANK =
      "Every design tried gives the same. Check that the varied parameters act on the condition,"
          + " and that a reaction which needs a seed has one in `initial`.";

  static final String ASK_FOR_LESS = "Ask for a little short of it, or give a margin with `+-`.";

  /** Tanks stand in for a tube that is made huge, since only the limit matters. */
  private static final int TANKS_FOR_A_TUBE = 10;

  /** What keeps its meaning when each reactor is replaced by huge tanks. */
  private static final Feature[] UNCHANGED_BY_SIZE = {
    Feature.CATALYST,
    Feature.OWN_CONSTANTS,
    Feature.HEATER,
    Feature.EXCHANGER,
    Feature.SPLIT_BY_FLOW,
    Feature.LIQUID_SPECIES_CP,
    Feature.VARIABLE_CP
  };

  /** Reactors this many times as large, and then its square, show whether a measure levels off. */
  private static final double HUGE = 1e3;

  private final ScaledProblem scaled;
  private final DesignProblem question;
  private final Approach approach;
  private final double[] z;
  private final DesignValues closest;

  InfeasibilityReasons(ScaledProblem scaled, double[] z, Approach approach) {
    this.approach = approach;
    this.scaled = scaled;
    this.z = z;
    question = scaled.question;
    closest = question.read(z);
  }

  /** Sentences about the conditions that are missed. */
  List<String> reasons() {
    List<Integer> missed = scaled.missed(closest, 1);
    Neighbourhood.Edge edge = new Neighbourhood(scaled, scaled.point(z, closest)).edge();
    if (edge != null) {
      return List.of(over(edge, missed));
    }
    List<String> reasons = new ArrayList<>(limits(missed));
    String onBounds = question.wording.onBounds(z);
    if (!onBounds.isEmpty()) {
      reasons.add(
          onBounds
              + (reasons.isEmpty() && question.wording.canWiden(z)
                  ? "; a wider range in `vary` may help."
                  : "."));
    } else if (reasons.isEmpty() && fallsBetweenCounts(missed)) {
      reasons.add(
          "The target lies between two whole numbers; ask with >= or <=, or give a margin.");
    } else if (reasons.isEmpty()) {
      reasons.add(
          question.require.size() > 1
              ? "The conditions pull against each other; add a parameter to `vary`, or a margin."
              : question.measured(0).text()
                  + " turns back or levels off there, inside the bounds.");
    }
    return reasons;
  }

  /** Whether one more or one fewer of some count overshoots a target that is missed. */
  private boolean fallsBetweenCounts(List<Integer> missed) {
    SearchSpace space = question.space;
    for (int i = 0; i < z.length; i++) {
      ParameterScale scale = space.scale(i);
      for (int step = -1; step <= 1 && scale.whole(); step += 2) {
        DesignValues next =
            question.read(space.with(z, i, scale.coordinate(scale.value(z[i]) + step)));
        if (next.defined()
            && missed.stream().anyMatch(c -> scaled.miss(next, c) * scaled.miss(closest, c) < 0)) {
          return true;
        }
      }
    }
    return false;
  }

  private String over(Neighbourhood.Edge edge, List<Integer> missed) {
    String opening = "With the least change in " + edge.parameter() + ", ";
    return edge.beyond().defined() && !missed.isEmpty()
        ? opening
            + "the run jumps to another state, with "
            + question.state(edge.beyond(), missed.get(0))
            + ". A `states` study shows what lies between."
        : opening
            + edge.beyond().fault()
            + (edge.beyond().fault().contains("oscillates")
                ? ". A `states` study shows the unstable steady states beyond."
                : ".");
  }

  /** The targets that lie beyond what endless time to react would give. */
  private List<String> limits(List<Integer> missed) {
    DesignValues large = endless(HUGE);
    DesignValues larger = endless(HUGE * HUGE);
    List<String> reasons = new ArrayList<>();
    for (int c : large.defined() && larger.defined() ? missed : List.<Integer>of()) {
      double miss = scaled.miss(larger, c);
      double share = miss / scaled.miss(closest, c);
      boolean levelsOff = Math.abs(miss - scaled.miss(large, c)) < 0.1 * Math.abs(miss);
      boolean reacts =
          question.measured(c).primitives(question.scenario.plant()).stream()
              .anyMatch(measure -> measure.species() >= 0);
      if (reacts && endsOnTarget(larger, c, share > 0 && !levelsOff)) {
        reasons.add(
            question.require.get(c).text()
                + " is all that endless time to react would give, which most rate laws only"
                + " approach. "
                + ASK_FOR_LESS);
      } else if (reacts && levelsOff && share > 0 && share < 1.001) {
        reasons.add(
            (reversible() ? "Equilibrium stops " : "The reactants at hand stop ")
                + question.measured(c).text()
                + " at "
                + question.quantity(question.value(larger, c), c)
                + ", however long the fluid reacts under these conditions.");
      }
    }
    return reasons;
  }

  /**
   * A tank of second order closes in only as the root of its size, so that needs a farther look.
   */
  private boolean endsOnTarget(DesignValues larger, int c, boolean stillClosing) {
    DesignValues last =
        stillClosing && approach.side(larger, c) != 0 ? endless(Math.pow(HUGE, 4)) : larger;
    return last.defined() && approach.side(last, c) == 0;
  }

  private boolean reversible() {
    return question.scenario.plant().reactions().stream()
        .anyMatch(
            reaction ->
                reaction.equation().contains("<")
                    || (reaction.law() instanceof RateLaw.MassAction law && law.reverse() != null));
  }

  /** The steady state of the closest design with its reactors this many times as large. */
  private DesignValues endless(double factor) {
    Scenario design = question.wording.design(z);
    Plant plant = design.plant();
    if (!plant.usesOnly(UNCHANGED_BY_SIZE)
        || !design.inputs().driven().isEmpty()
        || !design.schedule().isEmpty()
        || design.run().until() instanceof RunSettings.AtEvent) {
      return DesignValues.none("the run has its own course");
    }
    List<Unit> units = plant.units().stream().map(unit -> enlarged(unit, factor)).toList();
    RunSettings run = design.run();
    Scenario enlarged =
        design
            .withPlant(plant.withUnits(units))
            .withRun(
                new RunSettings(
                    new RunSettings.Steady(),
                    Double.NaN,
                    Double.POSITIVE_INFINITY,
                    run.tolerance(),
                    false,
                    run.at()));
    return question.read(question.runner.run(() -> enlarged, run.tolerance()));
  }

  private static Unit enlarged(Unit unit, double factor) {
    if (unit instanceof Unit.Reactor reactor && !(unit instanceof Unit.Vessel)) {
      int tanks = unit instanceof Unit.Tanks cascade ? cascade.tanks() : TANKS_FOR_A_TUBE;
      LocalKinetics kinetics =
          new LocalKinetics(
              factor * reactor.catalyst(),
              reactor.kinetics().reactions(),
              reactor.kinetics().parameters());
      return new Unit.Tanks(
          unit.name(),
          factor * reactor.volume(),
          reactor.initial(),
          reactor.heat(),
          tanks,
          kinetics);
    }
    return unit;
  }
}
