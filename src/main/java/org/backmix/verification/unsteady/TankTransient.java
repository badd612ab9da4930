package org.backmix.verification.unsteady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.backmix.model.Contents;
import org.backmix.model.Measure;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.result.Check;
import org.backmix.result.Oscillation;
import org.backmix.result.Series;
import org.backmix.result.Status;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.Comparison;
import org.backmix.verification.balance.DesignEquation;
import org.backmix.verification.balance.Period;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.numerics.CannotCheck;
import org.backmix.verification.steady.SteadyReactor;
import org.jspecify.annotations.Nullable;

/** Marches, a second time, the tanks and semibatch vessels that no tube feeds. */
public final class TankTransient {
  private static final int MOST_UNKNOWNS = 1000;

  private final CheckContext context;
  private final PlantLayout layout;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> lastTanks = new HashMap<>();
  private final Map<Double, List<StreamState>> solutions = new HashMap<>();
  private int tanks;
  private @Nullable CannotCheck obstacle;

  public TankTransient(CheckContext context, PlantLayout layout) {
    this.context = context;
    this.layout = layout;
    Set<String> excluded = layout.tubesAndDownstream();
    for (Unit unit : layout.inFlowOrder()) {
      if (!excluded.contains(unit.name()) && !(unit instanceof Unit.Batch)) {
        names.add(unit.name());
        tanks += TankNetwork.tanks(unit);
        lastTanks.put(unit.name(), tanks - 1);
      }
    }
  }

  public boolean covers(Unit.Reactor unit) {
    return lastTanks.containsKey(unit.name()) && tanks * context.species() <= MOST_UNKNOWNS;
  }

  /** Compares a unit's contents at the end; for a cascade, those of its last tank. */
  public Check check(Unit.Reactor unit) {
    if (!covers(unit)) {
      throw new CannotCheck("what fills it comes from a tube or too many tanks to march twice");
    }
    int tank = Objects.requireNonNull(lastTanks.get(unit.name()));
    String balance =
        "dN_i/dt = F_i0" + (unit instanceof Unit.Vessel ? "" : " - F_i") + " + V sum nu_ij r_j";
    DesignEquation equation =
        new DesignEquation(
            Check.Kind.INDEPENDENT_SOLVE,
            unit instanceof Unit.Vessel
                ? ""
                : context.run().oscillation() != null ? "last cycle" : "transient",
            balance);
    boolean atRest = context.run().status() == Status.STEADY;
    Check check =
        TimeAllowance.allowingDelay(
            context,
            delay -> {
              StreamState contents =
                  solution(atRest ? BatchCheck.horizon(context) : delay).get(tank);
              Comparison comparison =
                  new Comparison(context, unit.name()).contents(contents, atRest);
              if (unit instanceof Unit.Vessel) {
                comparison.relative(Measure.Kind.VOLUME, contents.flow() * unit.volume());
              }
              return comparison.check(SteadyReactor.title(unit), equation, List.of(unit));
            });
    if (!check.passed() && startsFromNothing()) {
      throw new CannotCheck(
          "while a separator's inlet holds next to nothing, the flow that it recovers is ill-defined;"
              + " give it a `flow_fraction`, or the tanks `initial` contents");
    }
    return check;
  }

  /** Whether a separator divides its liquid by the ratio of two amounts that both start at zero. */
  private boolean startsFromNothing() {
    for (String name : names) {
      if (layout.unit(name) instanceof Unit.Separator separator
          && Double.isNaN(separator.flowFraction())
          && !context.plant().fluid().gas()) {
        for (String feeding : layout.reactorsFeeding(name)) {
          if (Arrays.stream(((Unit.Reactor) layout.unit(feeding)).initial().concentrations()).sum()
              == 0) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private List<StreamState> solution(double delay) {
    if (obstacle != null) {
      throw obstacle;
    }
    try {
      List<StreamState> contents = solutions.get(delay);
      if (contents == null) {
        Oscillation oscillation = context.run().oscillation();
        contents = oscillation == null ? wholeRun(delay) : lastCycle(oscillation.period(), delay);
        solutions.put(delay, contents);
      }
      return contents;
    } catch (CannotCheck e) {
      obstacle = e;
      throw e;
    }
  }

  private List<StreamState> wholeRun(double delay) {
    Scenario scenario = context.run().scenario();
    PlantLayout atStart = new PlantLayout(scenario.plant());
    List<StreamState> contents = new ArrayList<>();
    for (String name : names) {
      if (atStart.unit(name) instanceof Unit.Reactor unit) {
        Contents charge = unit.initial();
        StreamState held = new StreamState(1, charge.temperature(), charge.concentrations());
        contents.addAll(Collections.nCopies(TankNetwork.tanks(unit), held));
      }
    }
    if (scenario.run().startSteady()) {
      contents = settled(new TankNetwork(context.during(scenario.plant()), names), contents);
    }
    for (Period period : Period.of(context, delay)) {
      contents = new TankNetwork(period.context(), names).advance(contents, period.duration());
    }
    return contents;
  }

  /** Steps grow once nothing moves, so marching far beyond every time scale costs little. */
  private static List<StreamState> settled(TankNetwork network, List<StreamState> contents) {
    List<StreamState> later = contents;
    for (double span = 1; span < 1e13; span *= 1e4) {
      later = network.advance(later, span);
    }
    return later;
  }

  /** Over many cycles two solutions drift apart in phase, so only the last is marched again. */
  private List<StreamState> lastCycle(double period, double delay) {
    Series trace = context.run().trace();
    double[] row = trace.rows().get(0);
    for (double[] candidate : trace.rows()) {
      row = candidate[0] <= context.end().time() - period ? candidate : row;
    }
    List<StreamState> contents = new ArrayList<>();
    for (String name : names) {
      if (layout.unit(name) instanceof Unit.Reactor unit) {
        if (TankNetwork.tanks(unit) > 1 || unit instanceof Unit.Vessel) {
          throw new CannotCheck(
              "an oscillation is checked only where all reactors are single tanks");
        }
        contents.add(recorded(trace, row, name));
      }
    }
    return new TankNetwork(context, names).advance(contents, context.end().time() - row[0] + delay);
  }

  private StreamState recorded(Series trace, double[] row, String tank) {
    StreamState last = context.end().stream(tank);
    double[] concentrations = last.concentrations().clone();
    double kelvin = last.temperature();
    for (int column = 0; column < row.length; column++) {
      Measure measure = trace.columns().get(column);
      if (measure.place().equals(tank) && measure.kind() == Measure.Kind.CONCENTRATION) {
        concentrations[measure.species()] = row[column];
      } else if (measure.place().equals(tank) && measure.kind() == Measure.Kind.TEMPERATURE) {
        kelvin = row[column];
      }
    }
    return new StreamState(1, kelvin, concentrations);
  }
}
