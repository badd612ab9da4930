package org.backmix.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.backmix.input.yaml.InputLimits;
import org.backmix.input.yaml.Node;
import org.backmix.input.yaml.Source;
import org.backmix.model.Condition;
import org.backmix.model.Display;
import org.backmix.model.Formula;
import org.backmix.model.InputException;
import org.backmix.model.Inputs;
import org.backmix.model.Location;
import org.backmix.model.Plant;
import org.backmix.model.Problem;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** A scenario file, read and checked, from which a scenario is made for any parameter values. */
final class Blueprint {
  final Reading reading;

  private final Source source;
  private final Node root;

  private final String name;
  private final String description;
  private final PlantAssembly assembly;
  private final RunReader run;
  private final InputsReader inputs;
  private final List<Condition> expectations;
  private final @Nullable Recipe<Study> study;
  private final Display display;

  /** Faults go to the reading's problems. */
  Blueprint(Source source, Node root, Reading reading) {
    this.source = source;
    this.root = root;

    this.reading = reading;

    Fields top = reading.fields(root, "the scenario", Keys.SCENARIO);
    Node.Scalar format = reading.text(top.get("format"), "the format");
    if (format != null && !format.plain().equals("1") && !format.plain().equals("1.0")) {
      throw new InputException(
          reading.problems.at(format),
          "this Backmix reads format 1, not "
              + Spelling.quote(format.plain())
              + "; a later format needs a later Backmix");
    }
    name = prose(top.get("name"), "the name", stem(source.file()));
    description = prose(top.get("description"), "the description", "");
    reading.parameters.read(top.get("parameters"));
    PlantReader plant = new PlantReader(reading, top);
    Measures measures = new Measures(reading, plant);
    Conditions conditions = new Conditions(reading, measures);
    List<ControllerReader> controllers = new ArrayList<>();
    List<Node.Entry> entries =
        Fields.entries(
            reading.problems,
            top.get("controllers"),
            "'controllers'",
            "{tc: {measure: tank.T, setpoint: 350 K, adjust: Tc, gain: 8}}");
    if (entries.size() > InputLimits.CONTROLLERS) {
      throw new InputException(
          reading.problems.at(top.key("controllers")),
          "there are too many controllers; the limit is " + InputLimits.CONTROLLERS);
    }
    for (Node.Entry entry : entries) {
      controllers.add(new ControllerReader(reading, plant, measures, entry));
    }
    Map<String, Formula> named =
        NamedMeasures.read(reading, measures, conditions, top.get("measures"));
    for (ControllerReader controller : controllers) {
      controller.read(conditions);
    }
    assembly = new PlantAssembly(plant, controllers, named);
    List<Reading.Use> plantUses = List.copyOf(reading.uses);
    run = new RunReader(reading, conditions, plant, top);
    reading.refuseClockSince(plantUses.size());
    ScheduleReader schedule = new ScheduleReader(reading, plant, conditions, top.get("schedule"));
    Node.Scalar logName = reading.text(top.get("inputs"), "the name of the log under 'inputs'");
    Inputs.Log log = logName == null ? null : DataReader.readLog(reading, measures, logName);
    expectations = claims(conditions, top.get("expect"));
    int before = reading.uses.size();
    study =
        StudyReader.read(
            reading, plant, conditions, top, (file, varied) -> data(measures, file, varied));
    reading.refuseClockSince(before);
    inputs =
        new InputsReader(
            reading, assembly, plantUses, schedule, log, logName == null ? root : logName);
    reading.parameters.finish();
    display = DisplayUnits.read(reading, top.get("display"));
  }

  /** A claim may suit only the file's own reaction order, which must not rule out the others. */
  private List<Condition> claims(Conditions conditions, @Nullable Node block) {
    List<Problem> errors = reading.problems.errors();
    int before = errors.size();
    List<Condition> claims = conditions.list(block);
    if (!reading.orderChange.settings().isEmpty() && !reading.orderChange.isPending()) {
      List<Problem> misfits = errors.subList(before, errors.size());
      for (Problem misfit : misfits) {
        reading
            .orderChange
            .notes()
            .add(
                misfit.at() + ": this claim is not tried, since at this order " + misfit.message());
      }
      misfits.clear();
    }
    return claims;
  }

  private Study.@Nullable Data data(Measures measures, Node.Scalar file, Set<String> varied) {
    return measures.areAllKnown()
        ? reading.files.once(
            Study.Data.class, () -> DataReader.read(reading, measures, file, varied))
        : null;
  }

  private String prose(@Nullable Node node, String what, String otherwise) {
    Node.Scalar text = node == null || node.isBlank() ? null : reading.text(node, what);
    return text == null ? otherwise : text.text().strip();
  }

  private static String stem(String file) {
    String last = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    return last.lastIndexOf('.') > 0 ? last.substring(0, last.lastIndexOf('.')) : last;
  }

  /** The scenario with these parameters set, in the dimensions that the file gives them. */
  Scenario with(Map<String, Double> set) {
    Problems problems = reading.problems.fresh();
    Values values = reading.parameters.evaluate(set, problems);
    for (Map.Entry<String, Double> exponent : reading.parameters.exponents().entrySet()) {
      if (values.applyAsDouble(exponent.getKey()) != exponent.getValue()) {
        return atOtherOrder(set);
      }
    }
    return make(values, set, this);
  }

  private Scenario atOtherOrder(Map<String, Double> set) {
    OrderChange change = new OrderChange(set, reading.units);
    Blueprint again;
    do {
      again =
          new Blueprint(
              source, root, new Reading(root, reading.problems.fresh(), change, reading.files));
    } while (change.takeFound());
    return again.first(this);
  }

  /** The scenario at the values that it was read with; {@code file} is the file as it stands. */
  Scenario first(Blueprint file) {
    Map<String, Double> set = reading.orderChange.settings();
    Problems problems = reading.problems.fresh();
    for (Problem problem : reading.problems.errors()) {
      problems.add(problem);
    }
    return make(reading.parameters.evaluate(set, problems), set, file);
  }

  private Scenario make(Values given, Map<String, Double> set, Blueprint file) {
    Values values = inputs.atStart(given);
    Plant made = assembly.make(values, values, null);
    RunSettings settings = run.make(values);
    Study question = study == null ? null : study.make(values);
    InputsReader.Course course = inputs.make(values, made, settings);
    checkEnd(course.inputs(), settings, question, values.problems());
    values.problems().throwIfAny();
    new LikelySlips(reading, assembly.equipment, made, values).warn();
    Set<String> warnings = new LinkedHashSet<>(file.reading.problems.warnings());
    warnings.addAll(reading.orderChange.notes());
    warnings.addAll(values.problems().warnings());
    return new Scenario(
        source.file(),
        source.text(),
        name,
        description,
        reading.parameters.list(values, set, file.display),
        course.plant(),
        course.changes(),
        settings,
        expectations,
        question,
        file.display,
        List.copyOf(warnings),
        new Settings(file, set, reading.orderChange),
        course.inputs());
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
  private record Settings(Blueprint file, Map<String, Double> set, OrderChange orderChange)
      implements Scenario.Template {
    @Override
    public List<Scenario.Attachment> attachments() {
      return file.reading.files.list();
    }

    @Override
    public Scenario with(Map<String, Double> values) {
      Map<String, Double> all = new HashMap<>(set);
      Parameters parameters = file.reading.parameters;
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
