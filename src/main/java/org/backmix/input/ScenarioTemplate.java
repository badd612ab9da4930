package org.backmix.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.backmix.input.data.DataReader;
import org.backmix.input.flowsheet.IntentWarnings;
import org.backmix.input.flowsheet.PlantReader;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.keys.Snippet;
import org.backmix.input.measures.ConditionReader;
import org.backmix.input.measures.MeasureScope;
import org.backmix.input.measures.NamedMeasures;
import org.backmix.input.schedule.ControllerReader;
import org.backmix.input.schedule.InputsReader;
import org.backmix.input.schedule.PlantAssembly;
import org.backmix.input.schedule.ScheduleReader;
import org.backmix.input.study.StudyReader;
import org.backmix.input.values.Deferred;
import org.backmix.input.values.DisplayUnits;
import org.backmix.input.values.FormulaTrace;
import org.backmix.input.values.OrderChange;
import org.backmix.input.values.ParameterTable;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.yaml.InputLimits;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.Source;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Condition;
import org.backmix.model.Display;
import org.backmix.model.Formula;
import org.backmix.model.Formulas;
import org.backmix.model.Inputs;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Location;
import org.backmix.model.error.Problem;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** A scenario file, read and checked, from which a scenario is made for any parameter values. */
final class ScenarioTemplate {
  final ParseContext context;

  private final Source source;
  private final YamlNode root;

  private final String name;
  private final String description;
  private final PlantAssembly assembly;
  private final RunReader run;
  private final InputsReader inputs;
  private final List<Condition> expectations;
  private final @Nullable Deferred<Study> study;
  private final Display display;
  private final SharedFormulas shared = new SharedFormulas();

  /** Faults go to the reading's problems. */
  ScenarioTemplate(Source source, YamlNode root, ParseContext context) {
    this.source = source;
    this.root = root;

    this.context = context;

    KeyedBlock top = context.fields(root, "the scenario", Keys.SCENARIO);
    YamlNode.Scalar format = context.text(top.get("format"), "the format");
    if (format != null && !format.plain().equals("1") && !format.plain().equals("1.0")) {
      throw new InputException(
          context.problems.at(format),
          "this Backmix reads format 1, not "
              + Spelling.quote(format.plain())
              + "; a later format needs a later Backmix");
    }
    name = prose(top.get("name"), "the name", stem(source.file()));
    description = prose(top.get("description"), "the description", "");
    context.parameters.read(top.get("parameters"));
    PlantReader plant = new PlantReader(context, top);
    MeasureScope measures = new MeasureScope(context, plant);
    ConditionReader conditions = new ConditionReader(context, measures);
    List<ControllerReader> controllers = new ArrayList<>();
    List<YamlNode.Entry> entries =
        KeyedBlock.entries(
            context.problems,
            top.get("controllers"),
            "'controllers'",
            "{tc: {measure: tank.T, setpoint: 350 K, adjust: Tc, gain: 8}}");
    if (entries.size() > InputLimits.CONTROLLERS) {
      throw new InputException(
          context.problems.at(top.key("controllers")),
          "there are too many controllers; the limit is " + InputLimits.CONTROLLERS);
    }
    for (YamlNode.Entry entry : entries) {
      controllers.add(new ControllerReader(context, plant, measures, entry));
    }
    Map<String, Formula> named =
        NamedMeasures.read(context, measures, conditions, top.get("measures"));
    for (ControllerReader controller : controllers) {
      controller.read(conditions);
    }
    assembly = new PlantAssembly(plant, controllers, named);
    List<ParseContext.Use> plantUses = List.copyOf(context.uses);
    run = new RunReader(context, conditions, plant, top);
    context.refuseClockSince(plantUses.size());
    ScheduleReader schedule = new ScheduleReader(context, plant, conditions, top.get("schedule"));
    YamlNode.Scalar logName = context.text(top.get("inputs"), "the name of the log under 'inputs'");
    Inputs.Log log = logName == null ? null : DataReader.readLog(context, measures, logName);
    expectations = claims(conditions, top.get("expect"));
    int before = context.uses.size();
    study =
        StudyReader.read(
            context, plant, conditions, top, (file, varied) -> data(measures, file, varied));
    context.refuseClockSince(before);
    inputs =
        new InputsReader(
            context, assembly, plantUses, schedule, log, logName == null ? root : logName);
    context.parameters.finish();
    display = DisplayUnits.read(context, top.get("display"));
  }

  /** A claim may suit only the file's own reaction order, which must not rule out the others. */
  private List<Condition> claims(ConditionReader conditions, @Nullable YamlNode block) {
    List<Problem> errors = context.problems.errors();
    int before = errors.size();
    List<Condition> claims = conditions.list(block);
    if (!context.orderChange.settings().isEmpty() && !context.orderChange.isPending()) {
      List<Problem> misfits = errors.subList(before, errors.size());
      for (Problem misfit : misfits) {
        context
            .orderChange
            .notes()
            .add(
                misfit.at() + ": this claim is not tried, since at this order " + misfit.message());
      }
      misfits.clear();
    }
    return claims;
  }

  private Study.@Nullable Data data(
      MeasureScope measures, YamlNode.Scalar file, Set<String> varied) {
    return measures.areAllKnown()
        ? context.files.once(
            Study.Data.class, () -> DataReader.read(context, measures, file, varied))
        : null;
  }

  private String prose(@Nullable YamlNode node, String what, String otherwise) {
    YamlNode.Scalar text = node == null || node.isBlank() ? null : context.text(node, what);
    return text == null ? otherwise : text.text().strip();
  }

  private static String stem(String file) {
    String last = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    return last.lastIndexOf('.') > 0 ? last.substring(0, last.lastIndexOf('.')) : last;
  }

  /** The scenario with these parameters set, in the dimensions that the file gives them. */
  Scenario with(Map<String, Double> set) {
    Problems problems = context.problems.fresh();
    ParameterValues values = context.parameters.evaluate(set, problems);
    for (Map.Entry<String, Double> exponent : context.parameters.exponents().entrySet()) {
      if (values.applyAsDouble(exponent.getKey()) != exponent.getValue()) {
        return atOtherOrder(set);
      }
    }
    return make(values, set, this);
  }

  /** The file, read again with other streams. */
  private ScenarioTemplate withStreams(List<Link> links) {
    List<YamlNode.Entry> entries = new ArrayList<>(((YamlNode.Mapping) root).entries());
    YamlNode old = Objects.requireNonNull(KeyedBlock.peek(root, "streams"));
    List<YamlNode> chains = new ArrayList<>();
    for (Link link : links) {
      chains.add(new YamlNode.Scalar(link.from() + " -> " + link.to(), old.line(), old.column()));
    }
    YamlNode streams = new YamlNode.Sequence(chains, old.line(), old.column());
    entries.replaceAll(
        entry -> entry.value().equals(old) ? new YamlNode.Entry(entry.key(), streams) : entry);
    YamlNode other = new YamlNode.Mapping(entries, root.line(), root.column());
    Problems problems = context.problems.fresh();
    ScenarioTemplate again =
        new ScenarioTemplate(
            source, other, new ParseContext(other, problems, OrderChange.none(), context.files));
    problems.throwIfAny();
    return again;
  }

  private Scenario atOtherOrder(Map<String, Double> set) {
    OrderChange change = new OrderChange(set, context.units);
    ScenarioTemplate again;
    do {
      again =
          new ScenarioTemplate(
              source,
              root,
              new ParseContext(root, context.problems.fresh(), change, context.files));
    } while (change.takeFound());
    return again.first(this);
  }

  /** The scenario at the values that it was read with; {@code file} is the file as it stands. */
  Scenario first(ScenarioTemplate file) {
    Map<String, Double> set = context.orderChange.settings();
    Problems problems = context.problems.fresh();
    for (Problem problem : context.problems.errors()) {
      problems.add(problem);
    }
    return make(context.parameters.evaluate(set, problems), set, file);
  }

  private Scenario make(ParameterValues given, Map<String, Double> set, ScenarioTemplate file) {
    ParameterValues values = inputs.atStart(given);
    Plant made = assembly.make(values, values, null);
    RunSettings settings = run.make(values);
    Study question = study == null ? null : study.make(values);
    if (values.problems().errors().isEmpty()) {
      made = made.withFormulas(formulas(values, made, file));
    }
    InputsReader.Course course = inputs.make(values, made, settings);
    checkEnd(course.inputs(), settings, question, values.problems());
    values.problems().throwIfAny();
    new IntentWarnings(context, assembly.equipment, made, values).warn();
    Set<String> warnings = new LinkedHashSet<>(file.context.problems.warnings());
    warnings.addAll(context.orderChange.notes());
    warnings.addAll(values.problems().warnings());
    return new Scenario(
        source.file(),
        source.text(),
        name,
        description,
        context.parameters.list(values, set, file.display),
        course.plant(),
        course.changes(),
        settings,
        expectations,
        question,
        file.display,
        List.copyOf(warnings),
        new Settings(file, set, context.orderChange),
        course.inputs());
  }

  /** The formulas of a sound plant, which are traced once for each structure. */
  private Formulas formulas(ParameterValues values, Plant plant, ScenarioTemplate file) {
    List<Object> structure =
        List.of(context.parameters.derivedAmong(values.given()), SharedFormulas.structure(plant));
    return shared.under(structure, () -> traced(values, structure, file));
  }

  private Formulas traced(ParameterValues values, List<Object> structure, ScenarioTemplate file) {
    FormulaTrace trace = new FormulaTrace();
    assembly.make(values.tracing(trace), values, null);
    run.make(values.tracing(trace));
    Formulas.Parameters parameters = inputs.formulas(values.given());
    Formulas formulas = new Formulas(trace.formulas(), parameters);
    // The file is read again for each coefficient or exponent, and often gives the same formulas.
    return context.parameters.exponents().isEmpty()
        ? formulas
        : file.shared.under(List.of(structure, trace, parameters), () -> formulas);
  }

  /** A run cannot wait for a steady state that its inputs never allow. */
  private static void checkEnd(
      Inputs inputs, RunSettings run, @Nullable Study study, Problems problems) {
    boolean hasOwnEnd =
        study instanceof Study.States
            || study instanceof Study.Rtd
            || (study instanceof Study.Fit fit && fit.data().times() != null);
    if (Double.isInfinite(inputs.lastChange())
        && run.until() instanceof RunSettings.Steady
        && !hasOwnEnd) {
      problems.add(
          new Problem(
              run.at(),
              "the inputs never stop changing with the time t, so there is no steady state to wait for; say when to stop"
                  + Snippet.lines("run: {until: 60 min}")));
    }
  }

  /** What setting these orders multiplies the SI value of a rate constant by. */
  static double orderFactor(Scenario scenario, Map<String, Double> orders, String parameter) {
    return ((Settings) scenario.with(orders).template()).orderChange().factor(parameter)
        / ((Settings) scenario.template()).orderChange().factor(parameter);
  }

  /** The parameters that have been set so far, to which {@link Scenario#with} adds. */
  private record Settings(ScenarioTemplate file, Map<String, Double> set, OrderChange orderChange)
      implements Scenario.Template {
    @Override
    public List<Scenario.Attachment> attachments() {
      return file.context.files.list();
    }

    @Override
    public Scenario withStreams(List<Link> links) {
      return file.withStreams(links).with(set);
    }

    @Override
    public Scenario with(Map<String, Double> values) {
      Map<String, Double> all = new HashMap<>(set);
      ParameterTable parameters = file.context.parameters;
      for (Map.Entry<String, Double> value : values.entrySet()) {
        String name = value.getKey();
        if (!parameters.has(name) || !Double.isFinite(value.getValue())) {
          throw new InputException(
              new Location(file.source.file(), 0, 0, ""),
              parameters.has(name)
                  ? "parameter " + Spelling.quote(name) + " must be finite, not " + value.getValue()
                  : "unknown parameter "
                      + Spelling.quote(name)
                      + Spelling.hintOrList(name, parameters.names(), "parameters"));
        }
        all.put(name, value.getValue() / orderChange.factor(name));
      }
      return file.with(all);
    }
  }
}
