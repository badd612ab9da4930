package org.backmix.study.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.backmix.model.Parameter;
import org.backmix.model.Scenario;
import org.backmix.output.Shown;
import org.backmix.study.common.Findings;

/** Puts the points of a search into words and onto axes, in the units that the file wrote. */
public record DesignText(Scenario scenario, SearchSpace space) {
  /** The scenario at a point. */
  public Scenario design(double[] z) {
    return scenario.with(space.values(z));
  }

  /** A varied parameter as a design has it, since a change of order changes its unit. */
  public Parameter parameter(Scenario design, int i) {
    String name = space.scale(i).name();
    return design.parameters().stream().filter(p -> p.name().equals(name)).findAny().orElseThrow();
  }

  /** As in "V = 3 L and R = 2". */
  public String settings(double[] z) {
    return settings(z, Shown.DIGITS);
  }

  /** The same, for a point that was not polished. */
  public String rounded(double[] z) {
    return settings(z, 4);
  }

  private String settings(double[] z, int digits) {
    Scenario design = design(z);
    return Findings.list(
        IntStream.range(0, z.length).mapToObj(i -> setting(design, i, digits)).toList());
  }

  public String setting(Scenario design, int i) {
    return setting(design, i, Shown.DIGITS);
  }

  private String setting(Scenario design, int i, int digits) {
    Parameter parameter = parameter(design, i);
    return parameter.name() + " = " + Shown.quantity(parameter.value(), parameter.unit(), digits);
  }

  /** "lower" or "upper", for each parameter that sits on a bound. */
  public Map<String, String> bounds(double[] z) {
    Map<String, String> bounds = new LinkedHashMap<>();
    for (int i = 0; i < z.length; i++) {
      if (space.side(z, i) != 0) {
        bounds.put(space.scale(i).name(), space.side(z, i) < 0 ? "lower" : "upper");
      }
    }
    return bounds;
  }

  /** As in "V sits on its upper bound"; empty if none does. */
  public String onBounds(double[] z) {
    List<String> clauses = new ArrayList<>();
    bounds(z).forEach((name, side) -> clauses.add(name + " sits on its " + side + " bound"));
    return Findings.list(clauses);
  }

  /** Whether a parameter sits on a bound other than zero, which is usually nature's. */
  public boolean canWiden(double[] z) {
    return IntStream.range(0, z.length)
        .anyMatch(i -> space.side(z, i) != 0 && space.scale(i).value(z[i]) != 0);
  }

  /** A coordinate as the number that an axis shows. */
  public double shown(int i, double coordinate) {
    return parameter(scenario, i).unit().fromSi(space.scale(i).value(coordinate));
  }
}
