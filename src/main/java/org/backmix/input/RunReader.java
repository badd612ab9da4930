package org.backmix.input;

import java.util.List;
import org.backmix.expression.Expr;
import org.backmix.expression.Names;
import org.backmix.input.flowsheet.PlantReader;
import org.backmix.input.flowsheet.ReactorReader;
import org.backmix.input.flowsheet.UnitEntry;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.keys.Snippet;
import org.backmix.input.measures.ConditionReader;
import org.backmix.input.values.Deferred;
import org.backmix.input.values.ParameterValues;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Condition;
import org.backmix.model.Limits;
import org.backmix.model.RunSettings;
import org.backmix.model.error.Location;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** The {@code run} block. */
final class RunReader implements Deferred<RunSettings> {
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

  RunReader(ParseContext context, ConditionReader conditions, PlantReader plant, KeyedBlock top) {
    KeyedBlock fields = context.fields(top.get("run"), "'run'", Keys.RUN);
    at = context.problems.at(top.key(top.has("run") ? "run" : "units"));
    YamlNode end = fields.get("until");
    if (end instanceof YamlNode.Scalar text && ConditionReader.relationAt(text.plain()) >= 0) {
      Condition event = conditions.event(text);
      until = event == null ? until : new RunSettings.AtEvent(event);
    } else if (end instanceof YamlNode.Scalar text && isWord(context, text.plain())) {
      KeyedBlock.choice(
          context.problems,
          end,
          "'until'",
          List.of("steady", "steady_state", "a time (30 min)", "an event (X_A = 0.9)"));
    } else if (end instanceof YamlNode.Scalar text
        && text.plain().endsWith("%")
        && context.species.size() > 0) {
      context.problems.error(
          end,
          "say what is to reach "
              + Snippet.text(text)
              + Snippet.lines(
                  "until: X_" + context.species.names().get(0) + " = " + Snippet.text(text)));
    } else if (end != null) {
      endTime = time(context, end, "'until'");
    }
    every = time(context, fields.get("every"), "'every'");
    maxTime =
        fields.has("max_time")
            ? time(context, fields.get("max_time"), "'max_time'")
            : Value.of(Double.POSITIVE_INFINITY);
    tolerance =
        fields.has("tolerance")
            ? context.value(
                fields.get("tolerance"), "the tolerance", Dimension.NONE, Value.Range.ANY)
            : Value.of(RunSettings.DEFAULT_TOLERANCE);
    YamlNode start = fields.get("start");
    startSteady =
        start != null
            && "steady"
                .equals(
                    KeyedBlock.choice(
                        context.problems, start, "'start'", List.of("initial", "steady")));
    long places = plant.flowsheet.products().size();
    for (UnitEntry unit : plant.units.values()) {
      places += unit.equipment instanceof ReactorReader ? 1 : 0;
    }
    columns = 1 + places * context.species.size();
  }

  private static boolean isWord(ParseContext context, String text) {
    return text.equalsIgnoreCase("steady")
        || (Names.isPlain(text.replace(' ', '_').replace('-', '_'))
            && !context.parameters.has(text.split("[ -]", 2)[0])
            && Spelling.closest(text, context.parameters.names()) == null);
  }

  private static Value time(ParseContext context, @Nullable YamlNode node, String what) {
    Value time = context.value(node, what, Dimension.TIME, Value.Range.POSITIVE);
    if (time.unit().dimension().matches(Dimension.TIME) && !(time.expr() instanceof Expr.Binary)) {
      context.units.noteClock(time.unit());
    }
    return time;
  }

  @Override
  public RunSettings make(ParameterValues values) {
    double end = endTime == null ? Double.NaN : values.keep("run/until", endTime);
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
