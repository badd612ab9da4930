package org.backmix.dynamics.equipment;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.backmix.dynamics.unit.Limit;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Fluid;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Units;
import org.backmix.thermo.Thermo;

/** Units that divide a stream, and change neither its temperature nor its pressure. */
public final class Junctions {
  /** A shortfall below this share of what is drawn is only the error of the inflow. */
  private static final double NEGLIGIBLE = 1e-7;

  /** Some liquid always goes on, or a loop's flow would be infinite. */
  private static final double MOST_RECOVERED = 1 - 1e-7;

  /** A liquid with less than this share of the feeds' concentration counts as holding nothing. */
  private static final double EMPTY = 1e-6;

  private Junctions() {}

  /** A mixer, a splitter or a recycler: each outlet takes a fixed share. */
  public static void byShares(Unit.Proportional junction, UnitScope unit) {
    MaterialStream in = unit.inlet();
    for (int k = 0; k < junction.fractions().length; k++) {
      Scalar share = unit.number("fraction/" + k, junction.fractions()[k]);
      unit.outlet(
          in.share(share, in.nominal().times(unit.numbers.parameters.openLoop(share)), share));
    }
  }

  /** With too little inflow each draw falls short in proportion, which ends the run. */
  public static void byFlows(Unit.FlowSplitter splitter, UnitScope unit) {
    MaterialStream in = unit.inlet();
    Vector flows =
        unit.graph.vector(
            splitter.flows().length, k -> unit.number("flow/" + k, splitter.flows()[k]));
    Scalar drawn = flows.sum();
    Scalar inflow = in.flow().max(drawn);
    Fluid fluid = unit.numbers.plant.fluid();
    Scalar standard = unit.numbers.of("fluid/temperature", fluid.temperature());
    Scalar unreacted =
        in.unreacted().sum().over(Thermo.gasConcentration(unit.thermo.pressure, standard));
    for (int k = 0; k < flows.size(); k++) {
      // The rest is all of the inflow, less what is drawn.
      int whole = k == splitter.rest() ? 1 : 0;
      Scalar offset = k == splitter.rest() ? drawn.negated() : flows.get(k);
      Scalar nominal = in.nominal().times(whole).plus(unit.numbers.parameters.openLoop(offset));
      unit.outlet(
          in.share(
              offset.over(inflow).orElse(0).plus(whole),
              nominal,
              offset.over(unreacted).orElse(0).plus(whole)));
    }
    unit.limits.add(
        new Limit(
            drawn.times(1 - NEGLIGIBLE).minus(in.flow().max(0)),
            List.of(drawn, in.flow().max(0)),
            (shown, display) ->
                unit.name
                    + " is asked for "
                    + Units.show(shown[0], display.unit(Dimension.FLOW))
                    + ", but only "
                    + Units.show(shown[1], display.unit(Dimension.FLOW))
                    + " flows into it; lower its flows, or give it fractions"));
  }

  /** Sends a share of each species to its second outlet. */
  public static void separator(Unit.Separator separator, UnitScope unit) {
    MaterialStream in = unit.inlet();
    Vector recover = in.moles().each(s -> unit.number("recover/" + s, separator.recover()[s]));
    boolean floats = !unit.thermo.gas && Double.isNaN(separator.flowFraction());
    Scalar stated =
        unit.thermo.gas || floats
            ? unit.graph.constant(0)
            : unit.number("flowFraction", separator.flowFraction());
    Scalar liquid = floats ? shareOfMoles(recover, unit) : stated;
    Scalar nominal = unit.numbers.parameters.openLoop(stated);
    unit.hasCorner = floats;
    for (UnaryOperator<Scalar> part :
        List.<UnaryOperator<Scalar>>of(share -> share.from(1), share -> share)) {
      Vector shares = recover.each(s -> part.apply(recover.get(s)));
      unit.outlet(
          in.carrying(
              in.moles().times(shares),
              in.liquid().times(part.apply(liquid)),
              in.nominal().times(part.apply(nominal)),
              in.unreacted().times(shares)));
    }
  }

  /** The share of a liquid's moles that is recovered. It falls smoothly to zero in pure solvent. */
  private static Scalar shareOfMoles(Vector recover, UnitScope unit) {
    MaterialStream in = unit.inlet();
    Vector present = recover.each(s -> in.moles().get(s).max(0));
    Scalar trace =
        unit.numbers.setting("trace", plant -> EMPTY * richest(plant)).times(in.liquid());
    Scalar all = present.sum();
    Scalar size = all.times(all).plus(trace.times(trace)).sqrt();
    return recover.dot(present).over(size).orElse(0).min(MOST_RECOVERED);
  }

  /** The highest total concentration of a feed; if none has any, that of anything in the plant. */
  private static double richest(Plant plant) {
    double richest = 0;
    for (Feed feed : plant.feeds()) {
      richest = Math.max(richest, Arrays.stream(feed.concentrations()).sum());
    }
    return richest > 0 ? richest : Arrays.stream(new SpeciesScales(plant).peaks()).max().orElse(0);
  }
}
