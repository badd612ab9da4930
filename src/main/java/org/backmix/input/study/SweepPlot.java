package org.backmix.input.study;

import java.util.List;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.values.Deferred;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.Value;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Formula;
import org.backmix.model.Study;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** A sweep's {@code plot}: which recorded values to draw against one another. */
final class SweepPlot {
  private SweepPlot() {}

  /** The plot; null after a fault. */
  static @Nullable Deferred<Study.Plot> read(
      ParseContext context, @Nullable YamlNode block, List<Formula> recorded) {
    KeyedBlock fields = context.fields(block, "'plot'", Keys.PLOT);
    Deferred<Study.PlotAxis> x = axis(context, fields.require("x", "1 - X_A"), recorded);
    Deferred<Study.PlotAxis> y = axis(context, fields.require("y", "tank.tau"), recorded);
    return x == null || y == null ? null : values -> new Study.Plot(x.make(values), y.make(values));
  }

  private static @Nullable Deferred<Study.PlotAxis> axis(
      ParseContext context, @Nullable YamlNode node, List<Formula> recorded) {
    boolean detailed = node instanceof YamlNode.Mapping;
    KeyedBlock fields =
        context.fields(detailed ? node : null, "an axis of the plot", Keys.PLOT_AXIS);
    YamlNode.Scalar text =
        context.text(detailed ? fields.require("value", "X_A") : node, "the value on an axis");
    if (text == null) {
      return null;
    }
    List<String> texts = recorded.stream().map(Formula::text).toList();
    int index =
        texts.stream()
            .map(entry -> entry.replace(" ", ""))
            .toList()
            .indexOf(text.plain().replace(" ", ""));
    if (index < 0) {
      context.problems.error(
          text,
          Spelling.quote(text.plain())
              + " is not under 'record'"
              + Spelling.hintOrList(text.plain(), texts, "recorded values"));
      return null;
    }
    YamlNode.Scalar label = context.text(fields.get("label"), "the label");
    boolean logarithmic = SweepGrid.isLogarithmic(context, fields.get("scale"));
    Value.Range range = logarithmic ? Value.Range.POSITIVE : Value.Range.ANY;
    Dimension dimension = recorded.get(index).dimension();
    Value from = context.value(fields.get("from"), "the start of the axis", dimension, range);
    Value to = context.value(fields.get("to"), "the end of the axis", dimension, range);
    return values -> {
      double low = from.in(values);
      double high = to.in(values);
      return new Study.PlotAxis(
          index,
          label == null ? texts.get(index) : label.text().strip(),
          logarithmic,
          low,
          high <= low ? to.refuse(values, high, "above its start") : high);
    };
  }
}
