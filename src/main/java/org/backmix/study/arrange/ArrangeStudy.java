package org.backmix.study.arrange;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.backmix.chart.Chart;
import org.backmix.chart.Chart.Axis;
import org.backmix.chart.Chart.Curve;
import org.backmix.chart.Chart.Style;
import org.backmix.model.Formula;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.Unit;
import org.backmix.output.Shown;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.result.Table;
import org.backmix.study.common.Agreement;
import org.backmix.study.common.Findings;
import org.backmix.study.common.Route;
import org.backmix.study.common.SearchBudget;
import org.backmix.study.common.StartUp;
import org.backmix.study.common.Trial;
import org.backmix.study.common.TrialRunner;
import org.hipparchus.util.CombinatoricsUtils;

/** Runs every order of a chain's reactors, and ranks them. */
public final class ArrangeStudy {
  private static final int MOST_SHOWN = 24;
  private static final int MOST_LABELLED = 6;

  /** Up to this many orders are run more accurately than asked, to tell close ones apart. */
  private static final int MOST_POLISHED = 120;

  /** The budget is looked at after each batch of this many orders. */
  private static final int BATCH = 120;

  private static final String NOT_TRIED = "the work budget ran out before it was tried";

  /** {@code objective} is NaN, and {@code fault} says why, if the order gives no result. */
  private record Entry(List<String> order, double objective, String fault) {
    String chain() {
      return String.join(" -> ", order);
    }
  }

  private final Scenario scenario;
  private final Study.Arrange study;
  private final Formula formula;
  private final double tolerance;
  private final List<List<String>> orders;
  private final SearchBudget budget;

  private ArrangeStudy(Scenario scenario, Study.Arrange study, SearchBudget budget) {
    this.budget = budget;
    this.scenario = scenario;
    this.study = study;
    formula = study.objective().formula();
    orders = CombinatoricsUtils.permutations(study.chain()).toList();
    tolerance =
        orders.size() <= MOST_POLISHED ? Trial.fineTolerance(scenario) : scenario.run().tolerance();
  }

  public static Outcome run(
      Scenario scenario, Study.Arrange study, StartUp startUp, Monitor monitor) {
    return run(scenario, study, new SearchBudget(), startUp, monitor);
  }

  static Outcome run(
      Scenario scenario,
      Study.Arrange study,
      SearchBudget budget,
      StartUp startUp,
      Monitor monitor) {
    Trial.checkTime(scenario, study.objective().formula(), study.at());
    ArrangeStudy arrange = new ArrangeStudy(scenario, study, budget);
    int orders = arrange.orders.size();
    Route route = Route.giving(scenario, List.of(arrange.formula));
    TrialRunner runner =
        new TrialRunner(scenario, route, "Trying " + orders + " orders", orders, monitor);
    List<Entry> ranking = arrange.rank(runner);
    Outcome best = startUp.of(arrange.arranged(ranking.get(0).order()));
    // Close to ignition or washout, a shortened start-up may arrive at another steady state.
    if (route == Route.QUICKEST && arrange.contradicts(best, ranking.get(0))) {
      budget.reserve();
      ranking = arrange.rank(runner.byStartUps());
      best = startUp.of(arrange.arranged(ranking.get(0).order()));
    }
    return arrange.describe(ranking).with(best);
  }

  /** Best first. Of the orders that tie with the best, the file's own leads. */
  private List<Entry> rank(TrialRunner runner) {
    double sign = study.objective().maximize() ? -1 : 1;
    List<Entry> ranking = new ArrayList<>();
    for (int first = 0; first < orders.size(); first += BATCH) {
      boolean spent = budget.spent();
      orders.subList(first, Math.min(first + BATCH, orders.size())).parallelStream()
          .map(order -> spent ? new Entry(order, Double.NaN, NOT_TRIED) : run(order, runner))
          .toList()
          .forEach(ranking::add);
    }
    ranking.sort(Comparator.comparingDouble(entry -> sign * entry.objective()));
    for (int k = 1; k < ranking.size() && ties(ranking.get(0), ranking.get(k)); k++) {
      if (ranking.get(k).order().equals(study.chain())) {
        Collections.rotate(ranking.subList(0, k + 1), 1);
        break;
      }
    }
    return ranking;
  }

  /** Whether the full start-up of an order gives another objective. */
  private boolean contradicts(Outcome startUp, Entry entry) {
    RunResult run = startUp.run();
    return run != null
        && run.reached()
        && !Agreement.holds(formula, entry.objective(), run.end(), scenario.run().tolerance());
  }

  private Entry run(List<String> order, TrialRunner runner) {
    Trial trial = runner.run(() -> arranged(order), tolerance);
    budget.charge(trial.steps(), trial.fault());
    Snapshot end = trial.end();
    double value = end == null ? Double.NaN : end.value(formula);
    return Double.isFinite(value)
        ? new Entry(order, value, "")
        : new Entry(
            order,
            Double.NaN,
            end == null ? trial.fault() : "`" + formula.text() + "` is undefined");
  }

  private boolean ties(Entry a, Entry b) {
    return Math.abs(a.objective() - b.objective()) <= 10 * tolerance * Math.abs(a.objective());
  }

  private Scenario arranged(List<String> order) {
    Scenario linked = scenario.withStreams(links(order));
    // Results list the units as the fluid meets them, unless changing inputs refer to their places.
    return scenario.inputs().isStepwise() && !scenario.plant().isDriven()
        ? linked.mapPlants(plant -> sorted(plant, order))
        : linked;
  }

  private static Plant sorted(Plant plant, List<String> order) {
    Iterator<String> next = order.iterator();
    List<Unit> units = new ArrayList<>(plant.units());
    units.replaceAll(
        unit ->
            order.contains(unit.name()) ? Objects.requireNonNull(plant.unitAt(next.next())) : unit);
    return plant.withUnits(units);
  }

  /** The reactors change places, and heaters and exchangers keep theirs. */
  private List<Link> links(List<String> order) {
    UnaryOperator<String> moved =
        name -> study.chain().contains(name) ? order.get(study.chain().indexOf(name)) : name;
    return scenario.plant().links().stream()
        .map(link -> new Link(moved.apply(link.from()), moved.apply(link.to())))
        .toList();
  }

  private Findings describe(List<Entry> ranking) {
    Entry best = ranking.get(0);
    List<Entry> ranked = ranking.stream().filter(entry -> entry.fault().isEmpty()).toList();
    Findings findings = new Findings("arrange", !ranked.isEmpty());
    findings.json.put("objective", best.objective());
    findings.json.put("ranking", ranking.stream().map(ArrangeStudy::json).toList());
    findings.json.put("budget_spent", budget.ranOut());
    if (ranked.isEmpty()) {
      findings.lines.add("Infeasible: no order gives a result. In " + fault(best));
      return findings;
    }
    findings.lines.add(
        (budget.ranOut()
                ? "The work budget ran out. Of those tried, the best order is "
                : "The best order is ")
            + best.chain()
            + ", with "
            + value(best)
            + ".");
    long tied = ranked.stream().filter(entry -> ties(best, entry)).count();
    if (tied == ranking.size()) {
      findings.lines.add("The order makes no difference: all " + tied + " give the same.");
    } else if (tied > 1) {
      findings.lines.add(
          "It shares first place with " + (tied == 2 ? "one other." : (tied - 1) + " others."));
    }
    if (ranked.size() < ranking.size()) {
      findings.warnings.add(
          "No result for "
              + (ranking.size() - ranked.size())
              + " of the orders, listed last. In "
              + fault(ranking.get(ranked.size())));
    }
    if (ranking.size() > MOST_SHOWN) {
      findings.lines.add(
          "The first " + MOST_SHOWN + " follow; ranking.csv has all " + ranking.size() + ".");
    }
    findings.shown.add(table(ranking.subList(0, Math.min(MOST_SHOWN, ranking.size()))));
    findings.files.add(table(ranking));
    findings.charts.add(chart(ranked));
    return findings;
  }

  private static String fault(Entry entry) {
    return entry.chain() + ", " + entry.fault() + ".";
  }

  private String value(Entry entry) {
    return formula.text()
        + " = "
        + new Shown(scenario.display()).quantity(entry.objective(), formula.dimension());
  }

  private static Map<String, Object> json(Entry entry) {
    return new TreeMap<>(Map.of("order", entry.order(), "objective", entry.objective()))
        .descendingMap();
  }

  private Table table(List<Entry> entries) {
    return new Table(
        "ranking",
        List.of(
            new Table.Column("order", Dimension.NONE),
            new Table.Column(formula.text(), formula.dimension())),
        entries.stream().map(entry -> List.<Object>of(entry.chain(), entry.objective())).toList());
  }

  /** A few orders are named in the legend; of many, the best and the worst are. */
  private Chart chart(List<Entry> ranked) {
    UnitOfMeasure unit = scenario.display().unit(formula.dimension());
    double[] ranks = IntStream.rangeClosed(1, ranked.size()).asDoubleStream().toArray();
    double[] values = ranked.stream().mapToDouble(e -> unit.fromSi(e.objective())).toArray();
    List<Chart.Layer> layers = new ArrayList<>();
    layers.add(new Curve("", Style.GUIDE, Curve.NEUTRAL, ranks, values));
    int stride = ranked.size() <= MOST_LABELLED ? 1 : ranked.size() - 1;
    for (int k = 0; k < ranked.size(); k += stride) {
      layers.add(
          new Curve(
              ranked.get(k).chain(),
              Style.POINTS,
              k / stride,
              new double[] {ranks[k]},
              new double[] {values[k]}));
    }
    return new Chart(
        "ranking",
        "The orders, best first",
        Axis.linear("rank", ""),
        Axis.linear(formula.text(), unit.symbol()),
        layers);
  }
}
