package org.backmix.study.sweep;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backmix.model.Formula;
import org.backmix.model.Parameter;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.output.Shown;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.Status;
import org.backmix.result.StudyResult;
import org.backmix.result.Table;
import org.backmix.result.Unchecked;
import org.backmix.result.Verdict;
import org.backmix.study.common.Overview;
import org.backmix.study.common.Trial;
import org.backmix.verification.Verification;

/** A sweep in words, tables and summary.json. It reads the points, but keeps only a few. */
final class SweepReport {
  /** A sweep with no more points than this is shown whole. */
  private static final int MOST_SHOWN = 40;

  private final Scenario scenario;
  private final Study.Sweep sweep;
  private final SweepShard share;
  private final Iterable<SweepPoint> points;
  private final Shown shown;
  private final List<Table.Column> varied = new ArrayList<>();
  private final Map<Status, Integer> counts = new EnumMap<>(Status.class);

  private final SweepWarnings warnings = new SweepWarnings();
  private final SortedMap<Integer, PointCheck> checked = new TreeMap<>();
  private final SweepCharts charts;
  private final CheckSample sample;
  private int missed;

  SweepReport(
      Scenario scenario,
      Study.Sweep sweep,
      SweepShard share,
      Iterable<SweepPoint> points,
      CheckSample sample) {
    this.sample = sample;
    this.scenario = scenario;
    this.sweep = sweep;
    this.share = share;
    this.points = points;
    shown = new Shown(scenario.display());
    for (Study.Axis axis : sweep.vary()) {
      for (Parameter parameter : scenario.parameters()) {
        if (parameter.name().equals(axis.parameter())) {
          varied.add(new Table.Column(parameter.name(), parameter.unit().dimension()));
        }
      }
    }
    charts = new SweepCharts(sweep, varied, scenario.display());
    int n = 0;
    for (SweepPoint point : points) {
      tally(n, point);
      sample.note(n, point);
      charts.note(share.places(n++), point);
    }
  }

  /** Checks the sample, and returns the numbers of the points that did not pass. */
  List<Integer> check(Monitor monitor) {
    List<CheckSample.Entry> entries = sample.entries();
    monitor.progress("Checking " + entries.size() + " points", Double.NaN);
    List<PointCheck> results =
        entries.parallelStream()
            .map(
                entry ->
                    PointCheck.of(
                        scenario.with(share.settings(entry.number())),
                        sweep.record(),
                        entry.point(),
                        share.size() <= CheckSample.MOST_CHECKED_WHOLE,
                        monitor.quiet()))
            .toList();
    for (int k = 0; k < results.size(); k++) {
      CheckSample.Entry entry = entries.get(k);
      checked.put(entry.number(), results.get(k));
      warningsAt(entry.number(), entry.point()).stream()
          .skip(entry.point().warnings().size())
          .forEach(warning -> warnings.add(entry.number(), warning));
    }
    return checked.keySet().stream()
        .filter(n -> Objects.requireNonNull(checked.get(n)).verdict() != Verdict.PASSED)
        .toList();
  }

  /** The point's own warnings, and then any more that its check brought. */
  private List<String> warningsAt(int n, SweepPoint point) {
    PointCheck check = checked.get(n);
    if (check == null) {
      return point.warnings();
    }
    List<String> all = new ArrayList<>(point.warnings());
    check.warnings().stream()
        .filter(warning -> !point.warnings().contains(warning))
        .forEach(all::add);
    return all;
  }

  /**
   * @param notes sentences on where the points came from
   */
  Overview overview(List<String> notes) {
    List<String> lines = new ArrayList<>(List.of(headline()));
    lines.addAll(notes);
    if (!checked.isEmpty() && checked.size() + missed < share.size()) {
      lines.add(
          "Of these, "
              + checked.size()
              + " were checked: the corners, the extremes and a fixed sample.");
    }
    if (share.parts() > 1) {
      lines.add("When all the parts have run, 'backmix merge' joins them.");
    }
    Table brief = share.size() <= MOST_SHOWN ? table(false) : ranges();
    StudyResult result =
        new StudyResult(
            "sweep",
            missed == 0,
            lines,
            json(),
            List.of(brief),
            List.of(table(true)),
            share.parts() > 1 ? List.of() : charts.charts());
    List<String> said = warnings.sentences(this::place);
    if (sweep.record().stream()
        .anyMatch(formula -> Trial.readsTimeOfSteadyState(scenario, formula))) {
      said.add(
          "in a run to steady state, 't' says only when the run stopped; to record a time that"
              + " means something, end at an event, as in 'run: {until: X_A = 0.9}'");
    }
    List<Check> checks = new ArrayList<>();
    List<Unchecked> unchecked = new ArrayList<>();
    checked.forEach(
        (n, check) -> {
          Verification there = check.verification().at(place(n));
          checks.addAll(there.checks());
          unchecked.addAll(there.unchecked());
        });
    return new Overview(result, checks, unchecked, said);
  }

  private void tally(int n, SweepPoint point) {
    counts.merge(point.status(), 1, Integer::sum);
    missed += point.reached() ? 0 : 1;
    if (!point.message().isEmpty()) {
      warnings.add(n, point.message());
    }
    for (String warning : point.warnings()) {
      warnings.add(n, warning);
    }
  }

  /** As in "at V = 3 L, R = 2". */
  private String place(int n) {
    Map<String, Double> settings = share.settings(n);
    StringJoiner where = new StringJoiner(", ", "at ", "");
    for (Table.Column column : varied) {
      double value = settings.getOrDefault(column.name(), Double.NaN);
      where.add(column.name() + " = " + shown.quantity(value, column.dimension()));
    }
    return where.toString();
  }

  private String headline() {
    String what = share.size() + (share.size() == 1 ? " point" : " points");
    if (share.parts() > 1) {
      what = "part " + share.part() + " of " + share.parts() + ", " + what + " of " + share.total();
    }
    List<String> each = new ArrayList<>();
    counts.forEach((status, count) -> each.add(count + " " + status.word().replace('_', ' ')));
    boolean plain = missed == 0 || each.isEmpty();
    boolean event = scenario.run().until() instanceof RunSettings.AtEvent;
    return "Swept "
        + what
        + (plain ? "." : ": " + String.join(", ", each) + ".")
        + (!plain && event ? " The event was not reached at " + missed + " of them." : "");
  }

  private Map<String, Object> json() {
    Map<String, Object> statuses = new LinkedHashMap<>();
    counts.forEach((status, count) -> statuses.put(status.word(), count));
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("type", "sweep");
    json.put("points", share.size());
    json.put("statuses", statuses);
    json.put("checked", checked.size());
    if (share.parts() > 1) {
      json.put("shard", share.part() + "/" + share.parts());
    }
    return json;
  }

  private Table table(boolean messages) {
    List<Table.Column> columns = new ArrayList<>(varied);
    for (Formula formula : sweep.record()) {
      columns.add(new Table.Column(formula.text(), formula.dimension()));
    }
    columns.add(new Table.Column("status", Dimension.NONE));
    if (messages) {
      Stream.of("message", "check", "warnings")
          .forEach(name -> columns.add(new Table.Column(name, Dimension.NONE)));
    }
    return new Table("sweep", columns, () -> rows(messages));
  }

  private Iterator<List<Object>> rows(boolean messages) {
    Iterator<SweepPoint> each = points.iterator();
    return IntStream.range(0, share.size())
        .mapToObj(
            n -> {
              SweepPoint point = each.next();
              List<Object> row = new ArrayList<>(share.settings(n).values());
              for (double value : point.values()) {
                row.add(value);
              }
              row.add(point.status().word());
              if (messages) {
                PointCheck check = checked.get(n);
                row.add(point.message());
                row.add(check == null ? "" : check.verdict().word());
                row.add(String.join(" | ", warningsAt(n, point)));
              }
              return row;
            })
        .iterator();
  }

  private Table ranges() {
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0; i < sweep.record().size(); i++) {
      Formula formula = sweep.record().get(i);
      UnitOfMeasure unit = scenario.display().unit(formula.dimension());
      String heading = shown.heading(formula.text(), formula.dimension());
      rows.add(List.of(heading, unit.fromSi(sample.least(i)), unit.fromSi(sample.most(i))));
    }
    List<Table.Column> columns =
        Stream.of("recorded", "least", "most")
            .map(name -> new Table.Column(name, Dimension.NONE))
            .toList();
    return new Table("ranges", columns, rows);
  }
}
