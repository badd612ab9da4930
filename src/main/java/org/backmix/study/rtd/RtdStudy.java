package org.backmix.study.rtd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.chart.Chart;
import org.backmix.model.Plant;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.Unit;
import org.backmix.model.error.InputException;
import org.backmix.output.Shown;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.result.Monitor;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.result.StudyResult;
import org.backmix.result.Table;
import org.backmix.simulation.Simulator;
import org.backmix.study.common.Overview;
import org.backmix.verification.Checker;
import org.backmix.verification.Verification;
import org.jspecify.annotations.Nullable;

/** The residence time distribution between all the feeds and all the products. */
public final class RtdStudy {
  /** E is a slope of F, which must therefore be this much more accurate than E is to be. */
  private static final double SLOPE_SHARE = 1e-2;

  static final Dimension PER_TIME = Dimension.NONE.over(Dimension.TIME);

  private final Scenario scenario;
  private final Shown shown;
  private final List<String> warnings = new ArrayList<>();

  private RtdStudy(Scenario scenario) {
    this.scenario = scenario;
    shown = new Shown(scenario.display());
  }

  public static Overview run(Scenario scenario, Study.Rtd study, Monitor monitor) {
    Plant plant = scenario.plant();
    if (plant.units().stream().anyMatch(Unit.Vessel.class::isInstance)) {
      throw new InputException(
          study.at(), "'rtd' needs all that is fed to leave; remove the batch or semibatch vessel");
    }
    if (Arrays.stream(TracerPlant.flows(plant.heldAt(0))).noneMatch(flow -> flow > 0)) {
      throw new InputException(study.at(), "'rtd' needs a flow through at least one reactor");
    }
    return new RtdStudy(scenario).find(monitor);
  }

  private Overview find(Monitor monitor) {
    Plant plant = scenario.plant().heldAt(0);
    if (!scenario.schedule().isEmpty()) {
      warnings.add("'rtd' leaves the schedule out, and uses the flows that hold before it");
    } else if (!scenario.inputs().isStepwise() && scenario.inputs().lastChange() > 0) {
      warnings.add("'rtd' holds every input at its value at t = 0");
    }
    Plant tracer;
    Snapshot state = null;
    if (TracerPlant.needsSteadyState(plant)) {
      RunResult steady = Simulator.run(toSteadyState(plant, Double.NaN, 1), monitor);
      if (steady.status() != Status.STEADY) {
        return none("the flows reach no steady state: " + steady.message());
      }
      tracer = TracerPlant.of(steady);
      state = steady.end();
    } else {
      tracer = TracerPlant.of(plant);
    }
    if (plant.fluid().gas() && dispersed() && !plant.reactions().isEmpty()) {
      warnings.add(
          "a dispersed tube is taken to have its mean flow all along, so where the gas expands or"
              + " shrinks in it, the distribution is approximate");
    }
    Moments moments = Moments.of(tracer);

    StepResponse curves =
        StepResponse.of(
            toSteadyState(tracer, scenario.run().every(), SLOPE_SHARE), moments, monitor);
    if (curves == null) {
      return none("the tracer could not be followed through the plant");
    }
    if (curves.spikes() == null) {
      warnings.add(
          "there are too many spikes and fronts to list, so E is its mean round each row; F, the"
              + " mean and the variance are not affected");
    }
    Verification checked =
        Checker.checkMoments(scenario, state, moments.mean(), moments.variance(), monitor);
    return new Overview(result(moments, curves), checked.checks(), checked.unchecked(), warnings);
  }

  private boolean dispersed() {
    return scenario.plant().units().stream()
        .anyMatch(unit -> unit instanceof Unit.Pfr tube && tube.dispersed());
  }

  private Scenario toSteadyState(Plant plant, double every, double share) {
    RunSettings run = scenario.run();
    double tolerance = Math.min(run.tolerance(), Math.max(1e-10, share * run.tolerance()));
    return scenario
        .withPlant(plant)
        .withRun(
            new RunSettings(
                new RunSettings.Steady(),
                every,
                Double.POSITIVE_INFINITY,
                tolerance,
                false,
                run.at()));
  }

  private Overview none(String reason) {
    List<String> lines =
        List.of("There is no residence time distribution, because " + reason + ".");
    return new Overview(
        new StudyResult(
            "rtd", false, lines, Map.of("type", "rtd"), List.of(), List.of(), List.of()),
        List.of(),
        warnings);
  }

  private StudyResult result(Moments moments, StepResponse curves) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("type", "rtd");
    json.put("mean", moments.mean());
    json.put("variance", moments.variance());
    json.put("tanks", moments.variance() == 0 ? Double.NaN : moments.tanks());
    json.put("peclet", moments.variance() == 0 ? Double.NaN : moments.peclet());
    json.put("bypass", moments.bypass());
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0; i < curves.times().length; i++) {
      rows.add(List.of(curves.times()[i], curves.e()[i], curves.f()[i]));
    }
    List<Table.Column> columns =
        List.of(
            new Table.Column("t", Dimension.TIME),
            new Table.Column("E", PER_TIME),
            new Table.Column("F", Dimension.NONE));
    List<Chart> charts = new RtdCharts(curves, moments, scenario.display()).charts();
    List<Table> files = new ArrayList<>(List.of(new Table("rtd", columns, rows)));
    Spikes spikes = curves.spikes();
    if (spikes != null && spikes.anyDelayed()) {
      files.add(table(spikes));
    }
    return new StudyResult("rtd", true, lines(moments, spikes), json, List.of(), files, charts);
  }

  private static Table table(Spikes spikes) {
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0; i < spikes.times().length; i++) {
      rows.add(List.of(spikes.times()[i], spikes.shares()[i]));
    }
    List<Table.Column> columns =
        List.of(new Table.Column("t", Dimension.TIME), new Table.Column("share", Dimension.NONE));
    return new Table("spikes", columns, rows);
  }

  private List<String> lines(Moments moments, @Nullable Spikes spikes) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "The mean residence time is "
            + shown.quantity(moments.mean(), Dimension.TIME)
            + ", and the variance "
            + shown.quantity(moments.variance(), Dimension.TIME.pow(2))
            + ".");
    String tanks =
        "The spread is that of N = " + Numbers.format(moments.tanks(), 4) + " equal tanks";
    if (moments.variance() == 0) {
      lines.add("That is plug flow: the number of tanks and the Péclet number are infinite.");
    } else if (Double.isNaN(moments.peclet())) {
      lines.add(tanks + ". That is wider than one tank's, so no Péclet number matches it.");
    } else {
      lines.add(
          tanks + ", or of a closed vessel with Pe = " + Numbers.format(moments.peclet(), 4) + ".");
    }
    if (moments.bypass() > 0) {
      lines.add(
          Numbers.format(100 * moments.bypass(), 4)
              + "% of the flow passes no reactor. That is a spike at t = 0, which F and the"
              + " moments include, and E in rtd.csv leaves out.");
    }
    if (spikes != null && spikes.whole()) {
      lines.add(
          "With plug flow alone, the tracer leaves in spikes. spikes.csv lists them, and E in"
              + " rtd.csv is its mean from row to row.");
    } else if (spikes != null && spikes.anyDelayed()) {
      double share = Arrays.stream(spikes.shares()).sum() - moments.bypass();
      lines.add(
          Numbers.format(100 * share, 4)
              + "% of the flow passes plug flow alone, and leaves in spikes. spikes.csv lists them;"
              + " F includes them, and E in rtd.csv leaves them out.");
    }
    return lines;
  }
}
