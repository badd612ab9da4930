package org.backmix.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.backmix.expression.Expr;
import org.backmix.model.Condition;
import org.backmix.model.Formula;
import org.backmix.model.Link;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.quantity.Dimension;
import org.backmix.result.Monitor;
import org.backmix.result.Snapshot;

/**
 * In a run that ends at a time or an event, an upper limit on a temperature or a pressure that
 * holds at the start must hold throughout. This rewrites each such limit as one on a peak.
 */
public final class UpperLimits {
  private UpperLimits() {}

  /** The scenario with its limits so rewritten, at these and at any other parameter values. */
  public static Scenario decided(Scenario scenario, Monitor monitor) {
    if (scenario.run().until() instanceof RunSettings.Steady) {
      return scenario;
    }
    List<Condition> limits = new ArrayList<>(scenario.expectations());
    if (scenario.study() instanceof Study.Solve solve) {
      limits.addAll(solve.require());
    } else if (scenario.study() instanceof Study.Optimize optimize) {
      limits.addAll(optimize.require());
    }
    limits.removeIf(condition -> !isUpperLimit(condition, scenario.plant()));
    if (limits.isEmpty()) {
      return scenario;
    }
    for (Snapshot start : Simulator.sample(scenario, new double[] {0}, monitor)) {
      limits.removeIf(limit -> isBroken(limit, start, scenario.run().tolerance()));
    }
    return limits.isEmpty()
        ? scenario
        : rewritten(scenario, limits.stream().map(Condition::text).toList());
  }

  private static boolean isUpperLimit(Condition condition, Plant plant) {
    Condition.Relation upper =
        condition.isFlipped() ? Condition.Relation.AT_LEAST : Condition.Relation.AT_MOST;
    Formula limited = condition.measured();
    return condition.relation() == upper
        && (limited.dimension().matches(Dimension.TEMPERATURE)
            || limited.dimension().matches(Dimension.PRESSURE))
        && !condition.left().needsEnd(plant.measures())
        && !condition.right().needsEnd(plant.measures())
        && limited.primitives(plant).stream().anyMatch(UpperLimits::isOfTheMoment);
  }

  /** A peak or a mean already speaks of the whole run. */
  private static boolean isOfTheMoment(Measure measure) {
    return measure.argument() == null
        && measure.kind() != Measure.Kind.PEAK_TEMPERATURE
        && measure.kind() != Measure.Kind.TIME;
  }

  /** What is undefined at the start, as an empty outlet's temperature is, breaks no limit. */
  private static boolean isBroken(Condition limit, Snapshot start, double tolerance) {
    double bound = start.value(limit.target());
    Formula margin = limit.margin();
    double allowed =
        margin == null
            ? Condition.DEFAULT_MARGIN * tolerance * bound
            : start.value(margin) * (limit.relative() ? start.value(limit.right()) : 1);
    return start.value(limit.measured()) > bound + Math.abs(allowed);
  }

  private static Scenario rewritten(Scenario scenario, List<String> limits) {
    UnaryOperator<List<Condition>> rewrite =
        conditions ->
            conditions.stream()
                .map(one -> limits.contains(one.text()) ? throughout(one, scenario) : one)
                .toList();
    Study study = scenario.study();
    if (study instanceof Study.Solve solve) {
      study = new Study.Solve(solve.vary(), rewrite.apply(solve.require()), solve.at());
    } else if (study instanceof Study.Optimize best) {
      study =
          new Study.Optimize(
              best.vary(), best.objective(), rewrite.apply(best.require()), best.at());
    }
    Scenario.Template template =
        new Scenario.Template() {
          @Override
          public Scenario with(Map<String, Double> values) {
            return rewritten(scenario.with(values), limits);
          }

          @Override
          public Scenario withStreams(List<Link> links) {
            return rewritten(scenario.template().withStreams(links), limits);
          }

          @Override
          public List<Scenario.Attachment> attachments() {
            return scenario.attachments();
          }
        };
    return new Scenario(
        scenario.file(),
        scenario.text(),
        scenario.name(),
        scenario.description(),
        scenario.parameters(),
        scenario.plant(),
        scenario.schedule(),
        scenario.run(),
        rewrite.apply(scenario.expectations()),
        study,
        scenario.display(),
        scenario.warnings(),
        template,
        scenario.inputs());
  }

  /** x ≤ b becomes peak(x) ≤ b; or peak(x − b) ≤ 0, if b changes during the run. */
  private static Condition throughout(Condition limit, Scenario scenario) {
    Formula limited = limit.measured();
    Formula bound = limit.target();
    Formula margin = limit.margin();
    boolean relative = limit.relative();
    if (!bound.measures().isEmpty() || changes(bound, scenario)) {
      if (margin != null && relative) {
        margin = joined(Expr.Operator.MULTIPLY, margin, "*", bound, bound.dimension());
        relative = false;
      }
      Dimension excess = bound.dimension().withAbsolute(0);
      limited = joined(Expr.Operator.SUBTRACT, limited, " - ", bound, excess);
      bound = new Formula("0", new Expr.Constant(0), excess, Map.of());
    }
    Formula peak = Formula.of(Measure.of(Measure.Kind.PEAK, limited));
    return new Condition(
        limit.text(), peak, Condition.Relation.AT_MOST, bound, margin, relative, limit.at());
  }

  /** A parameter may follow another that changes, so any changing input counts against it. */
  private static boolean changes(Formula bound, Scenario scenario) {
    Set<String> driven = scenario.inputs().driven().keySet();
    Set<String> used = bound.expr().variables();
    return scenario.parameters().stream()
        .anyMatch(
            one ->
                used.contains(one.name())
                    && (driven.contains(one.name()) || (one.derived() && !driven.isEmpty())));
  }

  private static Formula joined(
      Expr.Operator operator, Formula left, String sign, Formula right, Dimension dimension) {
    Map<String, Measure> measures = new LinkedHashMap<>(left.measures());
    measures.putAll(right.measures());
    String second = right.expr() instanceof Expr.Binary ? "(" + right.text() + ")" : right.text();
    return new Formula(
        left.text() + sign + second,
        new Expr.Binary(operator, left.expr(), right.expr()),
        dimension,
        measures);
  }
}
