package org.backmix.verification.design;

import java.util.ArrayList;
import java.util.List;
import org.backmix.chart.Chart;
import org.backmix.model.Feed;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Contents;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.Monitor;
import org.backmix.result.Profile;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.numerics.CannotCheck;
import org.backmix.verification.startup.BatchSolution;

/** The textbook's pictures of a design with one reaction. */
public final class DesignCharts {
  /** With more reactors than this, they share one colour and stay out of the legend. */
  private static final int MOST_NAMED = 8;

  /** With less conversion than this, as after a washout, there is nothing to see. */
  private static final double LEAST_CONVERSION = 1e-3;

  /** A reactor with the simulated states along it: its inlet, then each tank or cell face. */
  record Course(Unit.Reactor unit, String label, int colour, List<StreamState> states) {
    StreamState inlet() {
      return states.get(0);
    }

    StreamState outlet() {
      return states.get(states.size() - 1);
    }
  }

  private DesignCharts() {}

  /** Each picture that applies to the plant, and to how the run ended. */
  public static List<Chart> of(RunResult run) {
    if (!run.status().reached() || run.end().plant().reactions().size() > 1) {
      return List.of();
    }
    try {
      CheckContext context = CheckContext.of(run, Monitor.NONE);
      List<Chart> charts =
          new ArrayList<>(context.kinetics().size() == 1 ? ofDesign(run, context) : List.of());
      Chart startUp = ExactStartUp.of(run, context);
      charts.addAll(startUp == null ? List.of() : List.of(startUp));
      return charts;
    } catch (CannotCheck e) {
      return List.of();
    }
  }

  private static List<Chart> ofDesign(RunResult run, CheckContext context) {
    PlantLayout layout = new PlantLayout(context.plant());
    List<Course> courses = courses(context, layout, run.status());
    if (courses.isEmpty()) {
      return List.of();
    }
    List<String> feeds = new ArrayList<>();
    for (Feed feed : context.plant().feeds()) {
      feeds.add(feed.name());
    }
    StreamState fed = feeds.isEmpty() ? courses.get(0).inlet() : StreamSums.joined(context, feeds);
    RateCurve curve = RateCurve.of(context, courses.get(0).unit(), fed);
    if (curve == null) {
      return List.of();
    }
    boolean onCurve = true;
    double furthest = 0;
    for (Course course : courses) {
      if (!curve.explains(course.outlet()) || !curve.hasLawOf(course.unit())) {
        return List.of();
      }
      furthest = Math.max(furthest, curve.conversion(course.outlet()));
      onCurve &= curve.passesThrough(course.outlet()) && curve.holdsIn(course.unit());
    }
    if (furthest < LEAST_CONVERSION) {
      return List.of();
    }
    List<Chart> charts = new ArrayList<>();
    // The area of a batch that has come to rest has no end.
    boolean endless = courses.get(0).unit() instanceof Unit.Batch && run.status() == Status.STEADY;
    Chart levenspiel =
        endless ? null : new LevenspielPlot(context, curve, onCurve).of(courses, layout.loops());
    Chart staircase =
        onCurve && !curve.perCatalyst() ? TankStaircase.of(context, curve, courses) : null;
    charts.addAll(levenspiel == null ? List.of() : List.of(levenspiel));
    charts.addAll(staircase == null ? List.of() : List.of(staircase));
    Chart temperatures = ConversionTemperaturePlot.of(context, curve, courses);
    charts.addAll(temperatures == null ? List.of() : List.of(temperatures));
    return charts;
  }

  /** Empty unless an area stands for the size of every reactor. */
  private static List<Course> courses(CheckContext context, PlantLayout layout, Status status) {
    List<Unit.Reactor> reactors = new ArrayList<>();
    for (Unit unit : layout.inFlowOrder()) {
      if (unit instanceof Unit.Reactor reactor) {
        reactors.add(reactor);
      }
    }

    boolean named = reactors.size() <= MOST_NAMED;
    List<Course> courses = new ArrayList<>();
    for (Unit.Reactor unit : reactors) {
      List<StreamState> states =
          unit instanceof Unit.Batch batch && reactors.size() == 1
              ? ofBatch(context, batch)
              : ofFlowReactor(context, unit, status);
      if (states.isEmpty()) {
        return List.of();
      }
      boolean byMass = context.kinetics().reaction(0).perCatalyst();
      UnitOfMeasure sizes =
          context.scenario().display().unit(byMass ? Dimension.MASS : Dimension.VOLUME);
      String size =
          Numbers.format(sizes.fromSi(byMass ? unit.catalyst() : unit.volume()), 4)
              + " "
              + sizes.symbol();
      String label = unit instanceof Unit.Batch ? unit.name() : unit.name() + ", " + size;
      courses.add(new Course(unit, named ? label : "", named ? courses.size() : 0, states));
    }
    return courses;
  }

  private static List<StreamState> ofBatch(CheckContext context, Unit.Batch batch) {
    if (!context.scenario().schedule().isEmpty()
        || !BatchSolution.applies(context.scenario(), batch)
        || new FluidElement(context, batch).expands()) {
      return List.of();
    }
    Contents charge = batch.initial();
    return List.of(
        new StreamState(1, charge.temperature(), charge.concentrations()),
        context.end().stream(batch.name()));
  }

  private static List<StreamState> ofFlowReactor(
      CheckContext context, Unit.Reactor unit, Status status) {
    StreamState inlet = context.end().reactor(unit.name()).inlet();
    if (status != Status.STEADY
        || context.idle(unit)
        || unit instanceof Unit.Vessel
        || (unit instanceof Unit.Pfr tube && tube.dispersed())) {
      return List.of();
    }
    List<StreamState> states =
        new ArrayList<>(List.of(new FluidElement(context, unit).admit(inlet)));
    Profile profile = context.profile(unit.name());
    for (int point = 1; profile != null && point < profile.positions().length - 1; point++) {
      states.add(StreamSums.at(profile, point));
    }
    states.add(context.end().stream(unit.name()));
    return states;
  }
}
