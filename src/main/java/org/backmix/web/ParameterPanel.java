package org.backmix.web;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.backmix.engine.ScenarioLoader;
import org.backmix.model.Inputs;
import org.backmix.model.Parameter;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.model.error.InputException;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.UnitOfMeasure;
import org.jspecify.annotations.Nullable;

/** The parameters as the file has them, and what the reader has set them to. */
final class ParameterPanel {
  private static final Pattern BARE_NUMBER = Pattern.compile("[-+−]?[\\d.,]+([eE][-+−]?\\d+)?");
  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w./=+:@-]+");
  private static final Pattern SPECIAL_IN_QUOTES = Pattern.compile("[\"$`!]|\\\\\\\\|\\\\$");

  /** Finding a slider's stops builds the scenario a few times, so later ones get a plain range. */
  private static final int MAX_PROBED = 40;

  /** Enough for any value that a file spells out, so that a field shows it whole. */
  private static final int FIELD_DIGITS = 10;

  /** Each value with its unit, as {@code --set} takes it. */
  private final Map<String, String> settings = new LinkedHashMap<>();

  private final Map<String, double[]> stops = new HashMap<>();
  private @Nullable Scenario file;
  private @Nullable Scenario shown;

  /**
   * Takes {@code name=value}. A bare number is in the parameter's unit; nothing means the file's.
   */
  void set(String setting) {
    String[] parts = setting.split("=", 2);
    String name = parts[0].strip();
    String text = parts.length > 1 ? parts[1].strip() : "";
    Parameter parameter = find(file, name);
    if (text.isEmpty()) {
      settings.remove(name);
    } else if (parameter != null && BARE_NUMBER.matcher(text).matches()) {
      settings.put(name, (text + " " + parameter.unit().symbol()).strip());
    } else if (parameter != null || file == null) {
      settings.put(name, text);
    }
  }

  /** A value that was just edited in the file wins over its slider; other sliders stay. */
  void read(Scenario saved) {
    settings.keySet().removeIf(name -> edited(find(file, name), find(saved, name)));
    stops.clear();
    file = saved;
    shown = saved;
  }

  private static boolean edited(@Nullable Parameter before, @Nullable Parameter now) {
    if (before == null || now == null) {
      return now == null;
    }
    boolean follows = before.derived() && now.derived();
    return !before.unit().dimension().matches(now.unit().dimension())
        || (!follows && before.value() != now.value());
  }

  /** The file's scenario with the settings. It throws {@code InputException} for a bad one. */
  Scenario apply() {
    shown = ScenarioLoader.set(Objects.requireNonNull(file), settings());
    return shown;
  }

  /** Whether every parameter has the file's own value. */
  boolean asWritten() {
    return settings.isEmpty();
  }

  /** The command that writes what the page shows. */
  String command(Path path) {
    Path launcher = Path.of("backmix");
    boolean checkout = Files.isRegularFile(launcher) && Files.isExecutable(launcher);
    StringBuilder command = new StringBuilder(checkout ? "./backmix run " : "backmix run ");
    command.append(quoted(path.toString()));
    for (String setting : settings()) {
      command.append(" --set ").append(quoted(setting));
    }
    return command.toString();
  }

  /** In double quotes where they are enough, since Windows knows no others. */
  static String quoted(String word) {
    if (PLAIN_WORD.matcher(word).matches()) {
      return word;
    }
    boolean special = SPECIAL_IN_QUOTES.matcher(word).find();
    return special ? "'" + word.replace("'", "'\\''") + "'" : '"' + word + '"';
  }

  /** The sliders, as the page's types.d.ts describes them. */
  List<Object> controls() {
    List<Object> controls = new ArrayList<>();
    Scenario scenario = file;
    if (scenario == null) {
      return controls;
    }
    Set<String> studied = studied(scenario.study());
    for (Parameter written : scenario.parameters()) {
      String name = written.name();
      UnitOfMeasure unit = written.unit();
      double si = Objects.requireNonNullElse(find(shown, name), written).value();
      double value = SliderStops.tidy(unit.fromSi(si));
      double[] known = stops.get(name);
      if (known == null || value < known[0] || value > known[known.length - 1]) {
        boolean probed = controls.size() < MAX_PROBED;
        known =
            SliderStops.of(
                new Parameter(name, si, unit, false),
                other -> !probed || allows(scenario, name, other));
        stops.put(name, known);
      }
      String setting = settings.get(name);
      String note = written.derived() && setting == null ? "follows other parameters" : "";
      Inputs.Driver driver = scenario.inputs().driven().get(name);
      if (driver != null) {
        note =
            switch (driver) {
              case SCHEDULE -> "at the start; the schedule changes it";
              case LOG -> "the log of inputs sets this";
              case CONTROLLER -> "a controller adjusts it from here";
              case CLOCK -> "follows the clock";
            };
      }
      controls.add(
          Map.of(
              "name",
              name,
              "unit",
              unit.symbol(),
              "text",
              setting == null ? Numbers.format(value, FIELD_DIGITS) : withoutUnit(setting, unit),
              "value",
              value,
              "stops",
              known,
              "changed",
              setting != null,
              "note",
              studied.contains(name) ? "the study varies this" : note));
    }
    return controls;
  }

  private static String withoutUnit(String setting, UnitOfMeasure unit) {
    String suffix = " " + unit.symbol();
    return setting.endsWith(suffix)
        ? setting.substring(0, setting.length() - suffix.length())
        : setting;
  }

  private List<String> settings() {
    List<String> all = new ArrayList<>();
    settings.forEach((name, text) -> all.add(name + "=" + text));
    return all;
  }

  private static boolean allows(Scenario scenario, String name, double value) {
    try {
      scenario.with(Map.of(name, value));
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  /** The parameters whose own values a study sets aside, or takes only as a first guess. */
  private static Set<String> studied(@Nullable Study study) {
    List<Study.Range> ranges = List.of();
    Set<String> names = new HashSet<>();
    if (study instanceof Study.Solve solve) {
      ranges = solve.vary();
    } else if (study instanceof Study.Optimize optimize) {
      ranges = optimize.vary();
    } else if (study instanceof Study.Fit fit) {
      ranges = fit.vary();
    } else if (study instanceof Study.Sweep sweep) {
      sweep.vary().forEach(axis -> names.add(axis.parameter()));
    }
    ranges.forEach(range -> names.add(range.parameter()));
    return names;
  }

  private static @Nullable Parameter find(@Nullable Scenario scenario, String name) {
    for (Parameter parameter : scenario == null ? List.<Parameter>of() : scenario.parameters()) {
      if (parameter.name().equals(name)) {
        return parameter;
      }
    }
    return null;
  }
}
