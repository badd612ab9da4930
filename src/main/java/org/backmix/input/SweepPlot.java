package org.backmix.input;

import java.util.List;
import org.backmix.input.yaml.Node;
import org.backmix.model.Formula;
import org.backmix.model.Study;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** A sweep's {@code plot}: which recorded values to draw against one another. */
final class SweepPlot {
  private SweepPlot() {}

  /** The plot; null after a fault. */
  static @Nullable Recipe<Study.Plot> read(
      Reading reading, @Nullable Node block, List<Formula> recorded) {
    Fields fields = reading.fields(block, "'plot'", Keys.PLOT);
    Recipe<Study.PlotAxis> x = axis(reading, fields.require("x", "1 - X_A"), recorded);
    Recipe<Study.PlotAxis> y = axis(reading, fields.require("y", "tank.tau"), recorded);
    return x == null || y == null ? null : values -> new Study.Plot(x.make(values), y.make(values));
  }

  private static @Nullable Recipe<Study.PlotAxis> axis(
      Reading reading, @Nullable Node node, List<Formula> recorded) {
    boolean detailed = node instanceof Node.Mapping;
    Fields fields = reading.fields(detailed ? node : null, "an axis of the plot", Keys.PLOT_AXIS);
    Node.Scalar text =
        reading.text(detailed ? fields.require("value", "X_A") : node, "the value on an axis");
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
      reading.problems.error(
          text,
          Spelling.quote(text.plain())
              + " is not under 'record'"
              + Spelling.hintOrList(text.plain(), texts, "recorded values"));
      return null;
    }
    Node.Scalar label = reading.text(fields.get("label"), "the label");
    boolean logarithmic = SweepGrid.isLogarithmic(reading, fields.get("scale"));
    Value.Range range = logarithmic ? Value.Range.POSITIVE : Value.Range.ANY;
    Dimension dimension = recorded.get(index).dimension();
    Value from = reading.value(fields.get("from"), "the start of the axis", dimension, range);
    Value to = reading.value(fields.get("to"), "the end of the axis", dimension, range);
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
