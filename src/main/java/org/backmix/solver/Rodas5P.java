package org.backmix.solver;

import java.util.Arrays;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Vectors;

/**
 * Steinebach's Rosenbrock method Rodas5P (BIT Numerical Mathematics 63, 2023): L-stable and stiffly
 * accurate, with one factorisation a step and no Newton iteration.
 */
final class Rodas5P implements Stepper {
  static final int ORDER = 5;
  static final int STAGES = 8;
  static final double GAMMA = 0.21193756319429014;

  /** Stages 7 and 8, and the solution, each add the stage before to the point before. */
  private static final double[][] A = {
    {},
    {3.0},
    {2.849394379747939, 0.45842242204463923},
    {-6.954028509809101, 2.489845061869568, -10.358996098473584},
    {2.8029986275628964, 0.5072464736228206, -0.3988312541770524, -0.04721187230404641},
    {
      -7.502846399306121,
      2.561846144803919,
      -11.627539656261098,
      -0.18268767659942256,
      0.030198172008377946
    }
  };

  private static final double[][] C = {
    {},
    {-14.155112264123755},
    {-17.97296035885952, -2.859693295451294},
    {147.12150275711716, -1.41221402718213, 71.68940251302358},
    {165.43517024871676, -0.4592823456491126, 42.90938336958603, -5.961986721573306},
    {
      24.854864614690072,
      -3.0009227002832186,
      47.4931110020768,
      5.5814197821558125,
      -0.6610691825249471
    },
    {
      30.91273214028599,
      -3.1208243349937974,
      77.79954646070892,
      34.28646028294783,
      -19.097331116725623,
      -28.087943162872662
    },
    {
      37.80277123390563,
      -3.2571969029072276,
      112.26918849496327,
      66.9347231244047,
      -40.06618937091002,
      -54.66780262877968,
      -9.48861652309627
    }
  };

  private static final double[][] DENSE = {
    {
      25.948786856663858,
      -2.5579724845846235,
      10.433815404888879,
      -2.3679251022685204,
      0.524948541321073,
      1.1241088310450404,
      0.4272876194431874,
      -0.17202221070155493
    },
    {
      -9.91568850695171,
      -0.9689944594115154,
      3.0438037242978453,
      -24.495224566215796,
      20.176138334709044,
      15.98066361424651,
      -6.789040303419874,
      -6.710236069923372
    },
    {
      11.419903575922262,
      2.8879645146136994,
      72.92137995996029,
      80.12511834622643,
      -52.072871366152654,
      -59.78993625266729,
      -0.15582684282751913,
      4.883087185713722
    }
  };

  private final Derivatives system;
  private final Linearisation jacobian;
  private final int size;
  private final int states;
  private final double[][] k;

  Rodas5P(StiffSystem system, Linearisation jacobian) {
    this.jacobian = jacobian;
    this.system = system;
    size = system.getDimension();
    states = jacobian.system().states();
    k = new double[STAGES][jacobian.unknowns()];
  }

  @Override
  public void attempt(
      double[] y, double[] f, double h, boolean retry, double[] next, double[] error) {
    if (!retry) {
      jacobian.evaluate(y);
    }
    jacobian.factor(1 / (GAMMA * h));
    System.arraycopy(f, 0, k[0], 0, size);
    jacobian.solve(k[0]);
    for (int stage = 1; stage < STAGES; stage++) {
      if (stage < A.length) {
        // Nothing depends on a quadrature, so it is wanted only in the point that the end builds
        // on.
        Vectors.combine(y, 1, A[stage], k, next, stage < A.length - 1 ? states : size);
      } else {
        Vectors.add(1, k[stage - 1], next, size);
      }
      system.derivatives(next, k[stage]);
      Vectors.combine(k[stage], 1 / h, C[stage], k, k[stage], size);
      jacobian.solve(k[stage]);
    }
    Vectors.add(1, k[STAGES - 1], next, size);
    System.arraycopy(k[STAGES - 1], 0, error, 0, size);
  }

  @Override
  public void endDerivative(double[] next, double[] f) {
    system.derivatives(next, f);
  }

  @Override
  public void denseCoefficients(double[] y, double[] next, double h, double[][] q) {
    for (int j = 0; j < q.length; j++) {
      Arrays.fill(q[j], 0);
      Vectors.combine(q[j], 1, DENSE[j], k, q[j], size);
    }
  }
}
