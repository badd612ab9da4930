package org.backmix.thermo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.expression.Expr;
import org.backmix.graph.Binding;
import org.backmix.graph.Call;
import org.backmix.graph.Graph;
import org.backmix.graph.Program;
import org.backmix.graph.Scalar;
import org.backmix.graph.Tangent;
import org.backmix.model.Formulas;
import org.backmix.symbolic.Translator;
import org.jspecify.annotations.Nullable;

/**
 * The integrals of a user's cp(T), as a call: from T and the formula's parameters, the sensible
 * enthalpy and ∫ cp/T dT. The slope of an integral by a parameter is the integral of the slope.
 */
final class HeatCapacityIntegrals implements Call {
  /** The names of the inputs, of which the first is the temperature. */
  final List<String> inputs = new ArrayList<>(List.of(Formulas.TEMPERATURE));

  private final Graph graph = new Graph();

  /** cp, and then its slope by each parameter. */
  private final List<Program> integrands = new ArrayList<>();

  HeatCapacityIntegrals(Expr formula) {
    formula.variables().stream().filter(name -> !inputs.contains(name)).forEach(inputs::add);
    List<Scalar> leaves = inputs.stream().map(graph::state).toList();
    Scalar cp =
        new Translator(graph, name -> leaves.get(inputs.indexOf(name)), Scalar::step).of(formula);
    for (int k = 0; k < leaves.size(); k++) {
      Scalar integrand = k == 0 ? cp : Tangent.direct(cp, leaves.get(k));
      integrands.add(new Program(graph, leaves, List.of(integrand)));
    }
  }

  @Override
  public int outputs() {
    return 2;
  }

  @Override
  public int[] pattern() {
    return Call.dense(2, inputs.size());
  }

  @Override
  public Call.Runner start(Binding outer) {
    int count = inputs.size();
    double[] at = new double[count];
    @Nullable HeatCapacityFormula[] integrals = new HeatCapacityFormula[count];
    return new Call.Runner() {
      private HeatCapacityFormula integral(int k, double[] given) {
        if (!Arrays.equals(given, 1, count, at, 1, count)) {
          System.arraycopy(given, 0, at, 0, count);
          Arrays.fill(integrals, null);
        }
        HeatCapacityFormula integral = integrals[k];
        if (integral == null) {
          Program.Evaluator integrand = integrands.get(k).open(new Binding(graph));
          integral =
              new HeatCapacityFormula(
                  kelvin -> {
                    at[0] = kelvin;
                    integrand.run(at);
                    return integrand.value(0, 0);
                  });
          integrals[k] = integral;
        }
        return integral;
      }

      @Override
      public void values(double[] given, double[] values) {
        values[0] = integral(0, given).enthalpy(given[0]);
        values[1] = integral(0, given).entropy(given[0]);
      }

      @Override
      public void slopes(double[] given, boolean[] wanted, double[] slopes) {
        slopes[0] = integral(0, given).heatCapacity(given[0]);
        slopes[count] = slopes[0] / given[0];
        for (int k = 1; k < count; k++) {
          slopes[k] = wanted[k] ? integral(k, given).enthalpy(given[0]) : 0;
          slopes[count + k] = wanted[k] ? integral(k, given).entropy(given[0]) : 0;
        }
      }
    };
  }
}
