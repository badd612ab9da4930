package org.backmix.input.measures;

import java.util.ArrayList;
import java.util.List;
import org.backmix.expression.Expr;
import org.backmix.expression.Typed;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.values.ParseContext;
import org.backmix.input.values.UnitTally;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.Condition;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.NotationException;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.WrittenUnit;
import org.jspecify.annotations.Nullable;

/** Reads formulas of results, and the conditions {@code left = right +- margin} made of them. */
public final class ConditionReader {
  private final ParseContext context;
  private final MeasureScope measures;

  public ConditionReader(ParseContext context, MeasureScope measures) {
    this.context = context;
    this.measures = measures;
  }

  /** Where the first comparison is, leaving out those within an if(...); -1 if there is none. */
  public static int relationAt(String text) {
    int depth = 0;
    int enclosed = -1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if ("=<>".indexOf(c) >= 0) {
        if (depth <= 0) {
          return i;
        }
        enclosed = enclosed < 0 ? i : enclosed;
      }
    }
    return depth > 0 ? enclosed : -1;
  }

  /** The formula; null if it is absent or faulty. */
  public @Nullable Formula formula(@Nullable YamlNode node, String what) {
    Typed typed = context.typed(node, what, measures);
    Dimension dimension = typed.dimension();
    if (dimension == null || !(node instanceof YamlNode.Scalar text)) {
      return null;
    }
    if (dimension.isTemperature() && typed.expr() instanceof Expr.Binary) {
      measures.noteTemperature(typed.expr(), node);
    }
    return formula(text.plain(), typed.expr(), dimension);
  }

  /** The formula of what a controller measures; null if it is absent or faulty. */
  public @Nullable Formula sensed(@Nullable YamlNode node, String what) {
    Formula formula = formula(node, what);
    if (node == null || formula == null) {
      return null;
    }
    for (Measure part : formula.parts(measures.named)) {
      if (part.argument() != null
          || part.kind() == Measure.Kind.RATE
          || part.kind() == Measure.Kind.WARMING) {
        context.problems.error(
            node,
            "a controller cannot measure "
                + Spelling.quote(part.name())
                + "; measure a concentration, an amount, a temperature or a flow, or act on it with a 'when' in the schedule");
        return null;
      }
    }
    return formula;
  }

  private Formula formula(String text, Expr expr, Dimension dimension) {
    return measures.formula(text, expr, dimension);
  }

  /** A condition that must be able to come true during a run; null if it is faulty. */
  public @Nullable Condition event(YamlNode node) {
    Condition event = read(node);
    if (event != null && event.left().measures().isEmpty() && event.right().measures().isEmpty()) {
      context.problems.error(
          node,
          "this event names no measure, so it can never happen; write one such as 'X_A = 0.9'");
    } else if (event != null
        && (event.left().needsEnd(measures.named) || event.right().needsEnd(measures.named))) {
      context.problems.error(
          node,
          "an event cannot rest on final(...), which is known only at the end; use the measure itself");
    }
    return event;
  }

  public List<Condition> list(@Nullable YamlNode block) {
    List<Condition> conditions = new ArrayList<>();
    for (YamlNode item : KeyedBlock.items(block)) {
      Condition condition = read(item);
      if (condition != null) {
        conditions.add(condition);
      }
    }
    return List.copyOf(conditions);
  }

  /** The condition; null if it is faulty. */
  public @Nullable Condition read(YamlNode node) {
    String text = node instanceof YamlNode.Scalar scalar ? scalar.plain() : "";
    int at = relationAt(text);
    if (!(node instanceof YamlNode.Scalar line) || at < 0) {
      if (!KeyedBlock.isReported(node)) {
        context.problems.error(
            node, "a condition compares two values with =, <= or >=, as in 'X_A = 0.9 +- 0.01'");
      }
      return null;
    }
    int after = at + (relationAt(text.substring(at + 1)) == 0 ? 2 : 1);
    String sign = text.substring(at, after);
    int second = relationAt(text.substring(after));
    if (second >= 0
        || (sign.length() == 2 && !sign.contains("="))
        || text.substring(0, at).endsWith("!")) {
      context.problems.error(
          line,
          second >= 0 ? after + second : at,
          "a condition has one of =, <= and >=; write a range as two conditions");
      return null;
    }
    String marginSign = text.indexOf("+/-", after) >= 0 ? "+/-" : "+-";
    int end = text.indexOf(marginSign, after) < 0 ? text.length() : text.indexOf(marginSign, after);
    Typed left = part(line, text, 0, at);
    Typed right = part(line, text, after, end);
    int marginStart = end + marginSign.length();
    Typed margin = end == text.length() ? null : part(line, text, marginStart, text.length());
    try {
      Typed written = measures.term(left);
      left = measures.beside(written, measures.term(right));
      right = measures.beside(measures.term(right), written);
    } catch (NotationException open) {
      context.problems.error(line, after, open.reason());
      return null;
    }
    left = context.masses.like(line, left, right, measures::counted);
    right = context.masses.like(line, right, left, measures::counted);
    Dimension dimension = common(line, after, left, right);
    if (dimension == null || (margin != null && margin.dimension() == null)) {
      return null;
    }
    if (dimension.isTemperature()) {
      measures.noteTemperature(left.expr(), line);
      measures.noteTemperature(right.expr(), line);
    }
    WrittenUnit marginUnit = margin == null ? null : context.parameters.unitOf(margin);
    boolean relative = marginUnit != null && UnitTally.tidy(marginUnit).symbol().equals("%");
    Formula slack = null;
    if (margin != null) {
      slack = margin(line, marginStart, margin, relative ? Dimension.NONE : dimension);
    }
    return new Condition(
        text,
        formula(text.substring(0, at), left.expr(), dimension),
        sign.contains("<")
            ? Condition.Relation.AT_MOST
            : sign.contains(">") ? Condition.Relation.AT_LEAST : Condition.Relation.EQUAL,
        formula(text.substring(after, end), right.expr(), dimension),
        slack,
        relative,
        context.problems.at(line));
  }

  private Typed part(YamlNode.Scalar line, String text, int from, int to) {
    String part = text.substring(from, to);
    return ParseContext.parse(
        context.problems, line, to - part.stripLeading().length(), part.strip(), measures);
  }

  private @Nullable Dimension common(YamlNode.Scalar line, int offset, Typed left, Typed right) {
    Dimension a = left.dimension();
    Dimension b = right.dimension();
    if (a == null || b == null) {
      return null;
    }
    if (left.isBareZero() || right.fits(a)) {
      // The side with the measures knows best whether both are temperatures or differences.
      boolean measured = !formula("", left.expr(), a).measures().isEmpty();
      boolean otherMeasured = !formula("", right.expr(), b).measures().isEmpty();
      return left.isBareZero() || (!measured && otherMeasured) ? b : a;
    }
    context.problems.error(
        line,
        offset,
        "the two sides differ in dimension: the left is "
            + context.units.describe(a)
            + " and the right "
            + context.units.describe(b)
            + (left.isBare() || right.isBare() ? "; give the number its unit" : ""));
    return null;
  }

  private @Nullable Formula margin(
      YamlNode.Scalar line, int offset, Typed margin, Dimension wanted) {
    // After +-, degC and degF are intervals.
    measures.beside(margin, Typed.variable("", Dimension.TEMPERATURE_DIFFERENCE));
    WrittenUnit written = context.parameters.unitOf(margin);
    Expr expr = margin.expr();
    if (written != null && written.unit().offset() != 0) {
      expr =
          new Expr.Binary(Expr.Operator.SUBTRACT, expr, new Expr.Constant(written.unit().offset()))
              .substitute(v -> v);
    }
    if (!margin.fits(wanted)) {
      context.problems.error(
          line,
          offset,
          "the margin must be "
              + context.units.describe(wanted)
              + ", like the two sides, or a percentage");
    } else if (expr instanceof Expr.Constant c && c.value() < 0) {
      context.problems.error(line, offset, "the margin must be zero or more");
    }
    return formula(line.plain().substring(offset), expr, wanted);
  }
}
