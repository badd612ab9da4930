package org.backmix.input;

import java.util.List;
import org.backmix.expression.Expr;
import org.backmix.expression.Names;
import org.backmix.input.yaml.Node;
import org.backmix.model.Condition;
import org.backmix.model.Limits;
import org.backmix.model.Location;
import org.backmix.model.RunSettings;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** The {@code run} block. */
final class RunReader implements Recipe<RunSettings> {
  private static final double FINEST = 1e-10;
  private static final double COARSEST = 1e-2;

  private final Location at;
  private final Value every;
  private final Value maxTime;
  private final Value tolerance;
  private final boolean startSteady;
  private final long columns;
  private RunSettings.Until until = new RunSettings.Steady();
  private @Nullable Value endTime;

  RunReader(Reading reading, Conditions conditions, PlantReader plant, Fields top) {
    Fields fields = reading.fields(top.get("run"), "'run'", Keys.RUN);
    at = reading.problems.at(top.key(top.has("run") ? "run" : "units"));
    Node end = fields.get("until");
    if (end instanceof Node.Scalar text && Conditions.relationAt(text.plain()) >= 0) {
      Condition event = conditions.event(text);
      until = event == null ? until : new RunSettings.AtEvent(event);
    } else if (end instanceof Node.Scalar text && isWord(reading, text.plain())) {
      Fields.choice(
          reading.problems,
          end,
          "'until'",
          List.of("steady", "steady_state", "a time (30 min)", "an event (X_A = 0.9)"));
    } else if (end instanceof Node.Scalar text
        && text.plain().endsWith("%")
        && reading.species.size() > 0) {
      reading.problems.error(
          end,
          "say what is to reach "
              + Snippet.text(text)
              + Snippet.lines(
                  "until: X_" + reading.species.names().get(0) + " = " + Snippet.text(text)));
    } else if (end != null) {
      endTime = time(reading, end, "'until'");
    }
    every = time(reading, fields.get("every"), "'every'");
    maxTime =
        fields.has("max_time")
            ? time(reading, fields.get("max_time"), "'max_time'")
            : Value.of(Double.POSITIVE_INFINITY);
    tolerance =
        fields.has("tolerance")
            ? reading.value(
                fields.get("tolerance"), "the tolerance", Dimension.NONE, Value.Range.ANY)
            : Value.of(RunSettings.DEFAULT_TOLERANCE);
    Node start = fields.get("start");
    startSteady =
        start != null
            && "steady"
                .equals(
                    Fields.choice(
                        reading.problems, start, "'start'", List.of("initial", "steady")));
    long places = plant.flowsheet.products().size();
    for (UnitEntry unit : plant.units.values()) {
      places += unit.equipment instanceof ReactorReader ? 1 : 0;
    }
    columns = 1 + places * reading.species.size();
  }

  private static boolean isWord(Reading reading, String text) {
    return text.equalsIgnoreCase("steady")
        || (Names.isPlain(text.replace(' ', '_').replace('-', '_'))
            && !reading.parameters.has(text.split("[ -]", 2)[0])
            && Spelling.closest(text, reading.parameters.names()) == null);
  }

  private static Value time(Reading reading, @Nullable Node node, String what) {
    Value time = reading.value(node, what, Dimension.TIME, Value.Range.POSITIVE);
    if (time.unit().dimension().matches(Dimension.TIME) && !(time.expr() instanceof Expr.Binary)) {
      reading.units.noteClock(time.unit());
    }
    return time;
  }

  @Override
  public RunSettings make(Values values) {
    double end = endTime == null ? Double.NaN : endTime.in(values);
    double spacing = every.in(values);
    double longest = maxTime.in(values);
    double accuracy = tolerance.in(values);
    if (accuracy < FINEST * (1 - 1e-9) || accuracy > COARSEST * (1 + 1e-9)) {
      tolerance.refuse(values, accuracy, "between 1e-10 and 0.01");
    }
    double rows = Math.floor(Math.min(end, longest) / spacing);
    if (rows > Limits.ROWS || rows * columns > Limits.OUTPUT_VALUES) {
      values
          .problems()
          .error(
              every.at(),
              "this asks for "
                  + Numbers.format(rows, 9)
                  + " rows of "
                  + columns
                  + " or more columns; the limit is "
                  + Limits.ROWS
                  + " rows and "
                  + Limits.OUTPUT_VALUES
                  + " values, so make 'every' larger");
    }
    return new RunSettings(
        endTime == null ? until : new RunSettings.AtTime(end),
        spacing,
        longest,
        accuracy,
        startSteady,
        at);
  }
}
