package org.backmix.input.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.backmix.input.flowsheet.FlowsheetReader;
import org.backmix.input.flowsheet.PlantReader;
import org.backmix.input.flowsheet.ReactorReader;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.measures.ConditionReader;
import org.backmix.input.values.Deferred;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Condition;
import org.backmix.model.Formula;
import org.backmix.model.Study;
import org.backmix.model.error.Location;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** The {@code study} block. */
public final class StudyReader {
  /** Reads the data of a fit from the file that a node names. */
  public interface DataSource {
    Study.@Nullable Data read(YamlNode.Scalar file, Set<String> varied);
  }

  private final ParseContext context;
  private final PlantReader plant;
  private final ConditionReader conditions;
  private final KeyedBlock fields;
  private final Location at;

  private StudyReader(
      ParseContext context,
      PlantReader plant,
      ConditionReader conditions,
      KeyedBlock fields,
      Location at) {
    this.context = context;
    this.plant = plant;
    this.conditions = conditions;
    this.fields = fields;
    this.at = at;
  }

  /** The study; null if there is none, or a fault was reported. */
  public static @Nullable Deferred<Study> read(
      ParseContext context,
      PlantReader plant,
      ConditionReader conditions,
      KeyedBlock top,
      DataSource data) {
    YamlNode block = top.get("study");
    if (block == null || block.isBlank()) {
      return null;
    }
    YamlNode typeNode = KeyedBlock.peek(block, "type");
    if (typeNode == null) {
      context.problems.error(
          block,
          "a study is one map with a 'type', as in {type: rtd}; the types are "
              + Spelling.list(Keys.STUDY_TYPES));
      return null;
    }
    String type = KeyedBlock.choice(context.problems, typeNode, "type of study", Keys.STUDY_TYPES);
    if (type == null) {
      return null;
    }
    KeyedBlock fields = context.fields(block, "the " + type + " study", Keys.ofStudy(type));
    StudyReader reader =
        new StudyReader(context, plant, conditions, fields, context.problems.at(top.key("study")));
    return switch (type) {
      case "solve" -> reader.solve();
      case "optimize" -> reader.optimize();
      case "arrange" -> reader.arrange();
      case "fit" -> reader.fit(data);
      case "sensitivity" -> reader.sensitivity();
      case "sweep" -> reader.sweep();
      case "states" -> reader.states();
      default -> reader.rtd();
    };
  }

  private Deferred<Study> solve() {
    List<Deferred<Study.Range>> vary = ranges(varied());
    List<Condition> require = conditions.list(filled("require", "[X_A = 0.9]"));
    return values -> new Study.Solve(Deferred.makeAll(vary, values), require, at);
  }

  private @Nullable Deferred<Study> optimize() {
    List<Deferred<Study.Range>> vary = ranges(varied());
    List<Condition> require = conditions.list(fields.get("require"));
    Study.Objective objective = objective();
    return objective == null
        ? null
        : values -> new Study.Optimize(Deferred.makeAll(vary, values), objective, require, at);
  }

  private @Nullable Deferred<Study> arrange() {
    Study.Objective objective = objective();
    if (objective == null || !plant.isWhole()) {
      return null;
    }
    List<String> chain = new ArrayList<>();
    for (FlowsheetReader.Place place : plant.flowsheet.places()) {
      if (place.kind.equals("feed") && chain.isEmpty()) {
        chain = reactorsAfter(place);
      }
    }
    if (chain.isEmpty()
        || chain.size()
            != plant.units.keySet().stream()
                .filter(name -> plant.equipment(name) instanceof ReactorReader)
                .count()) {
      context.problems.error(
          fields.key("type"),
          "'arrange' needs one chain of reactors, with no stream that joins or leaves it, as in 'fresh -> tank -> tube -> product'");
    } else if (chain.size() > Study.Arrange.MAX_REACTORS) {
      context.problems.error(
          fields.key("type"),
          "the chain has "
              + chain.size()
              + " reactors, and the limit for 'arrange' is "
              + Study.Arrange.MAX_REACTORS);
    }
    Study study = new Study.Arrange(List.copyOf(chain), objective, at);
    return values -> study;
  }

  /** The reactors from a feed to its product; empty if a stream joins or leaves on the way. */
  private List<String> reactorsAfter(FlowsheetReader.Place feed) {
    List<String> chain = new ArrayList<>();
    FlowsheetReader.Place place = feed;
    while (place.out.size() == 1 && place.out.get(0).to().in.size() == 1) {
      place = place.out.get(0).to();
      if (plant.equipment(place.name()) instanceof ReactorReader) {
        chain.add(place.name());
      }
    }
    return place.kind.equals("product") ? chain : List.of();
  }

  private @Nullable Deferred<Study> fit(DataSource source) {
    List<YamlNode.Entry> entries = varied();
    List<Deferred<Study.Range>> vary = ranges(entries);
    YamlNode.Scalar file =
        context.text(fields.require("data", "samples.csv"), "the name of the data file");
    Set<String> names = entries.stream().map(YamlNode.Entry::name).collect(Collectors.toSet());
    Study.Data data = file == null ? null : source.read(file, names);
    return data == null ? null : values -> new Study.Fit(Deferred.makeAll(vary, values), data, at);
  }

  private Deferred<Study> sweep() {
    SweepGrid grid = new SweepGrid(context, fields.key("vary"), varied());
    List<Formula> recorded = recorded();
    Deferred<Study.Plot> plot =
        fields.has("plot") ? SweepPlot.read(context, fields.get("plot"), recorded) : null;
    return values ->
        new Study.Sweep(grid.make(values), recorded, plot == null ? null : plot.make(values), at);
  }

  private List<Formula> recorded() {
    List<Formula> record = new ArrayList<>();
    for (YamlNode item : KeyedBlock.items(filled("record", "[X_A]"))) {
      Formula formula = conditions.formula(item, "what to record");
      if (formula != null) {
        record.add(formula);
      }
    }
    return List.copyOf(record);
  }

  private Deferred<Study> sensitivity() {
    YamlNode listed = filled("vary", "[k, V]");
    if (listed instanceof YamlNode.Mapping) {
      fields.refuse("vary", "lists parameters with no bounds here, as in 'vary: [k, V]'");
      listed = null;
    }
    Map<String, Study.Varied> vary = new LinkedHashMap<>();
    for (YamlNode item : KeyedBlock.items(listed)) {
      YamlNode.Scalar name = context.text(item, "a parameter to vary");
      if (name != null && context.parameters.dimensionOf(name) != null) {
        vary.putIfAbsent(name.text(), new Study.Varied(name.text(), context.problems.at(name)));
      }
    }
    Study study = new Study.Sensitivity(List.copyOf(vary.values()), recorded(), at);
    return values -> study;
  }

  private Deferred<Study> states() {
    List<YamlNode.Entry> entries =
        KeyedBlock.entries(context.problems, fields.get("vary"), "'vary'", "{V: [1 L, 20 L]}");
    if (entries.size() > 1) {
      context.problems.error(
          entries.get(1).key(), "'states' follows one parameter; remove the others");
    }
    List<Deferred<Study.Range>> vary = ranges(entries);
    return values -> new Study.States(vary.isEmpty() ? null : vary.get(0).make(values), at);
  }

  private Deferred<Study> rtd() {
    if (plant.isWhole() && plant.flowsheet.products().isEmpty()) {
      context.problems.error(
          fields.key("type"),
          "'rtd' needs flow from a feed to a product, and this scenario has none");
    }
    return values -> new Study.Rtd(at);
  }

  private Study.@Nullable Objective objective() {
    boolean maximize = fields.has("maximize");
    if (maximize) {
      fields.refuse("minimize", "cannot stand beside 'maximize'; keep one");
    } else if (!fields.has("minimize")) {
      fields.missing("'minimize' or 'maximize', as in 'maximize: X_A'");
    }
    Formula formula =
        conditions.formula(fields.get(maximize ? "maximize" : "minimize"), "the objective");
    return formula == null ? null : new Study.Objective(formula, maximize);
  }

  /** The value of a key that must be there, and hold something. */
  private @Nullable YamlNode filled(String key, String example) {
    YamlNode node = fields.require(key, example);
    if (node != null
        && (KeyedBlock.items(node).isEmpty()
            || (node instanceof YamlNode.Mapping map && map.entries().isEmpty()))) {
      fields.refuse(key, "is empty; fill it, as in '" + key + ": " + example + "'");
      return null;
    }
    return node;
  }

  private List<YamlNode.Entry> varied() {
    String example = "{V: [1 L, 20 L]}";
    return KeyedBlock.entries(context.problems, filled("vary", example), "'vary'", example);
  }

  private List<Deferred<Study.Range>> ranges(List<YamlNode.Entry> entries) {
    List<Deferred<Study.Range>> ranges = new ArrayList<>();
    for (YamlNode.Entry entry : entries) {
      List<YamlNode> bounds = KeyedBlock.items(entry.value());
      if (context.parameters.dimensionOf(entry.key()) == null
          || KeyedBlock.isReported(entry.value())) {
        continue;
      }
      if (bounds.size() != 2) {
        context.problems.error(
            entry.value(),
            Spelling.quote(entry.name())
                + " needs two bounds, as [low, high]"
                + (bounds.size() > 2
                    ? "; in a list a decimal comma parts values, so write a point"
                    : ""));
        continue;
      }
      Value low = context.setting(bounds.get(0), entry.name(), "the lower bound of ");
      Value high = context.setting(bounds.get(1), entry.name(), "the upper bound of ");
      ranges.add(
          values -> {
            Study.Range range = new Study.Range(entry.name(), low.in(values), high.in(values));
            if (range.low() >= range.high()) {
              high.refuse(values, range.high(), "above the lower");
            }
            return range;
          });
    }
    return ranges;
  }
}
