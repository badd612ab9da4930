package org.backmix.kinetics;

import static org.backmix.kinetics.GasStep.SIDE;
import static org.backmix.kinetics.GasStep.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.graph.Call;
import org.backmix.model.chemistry.Term;
import org.backmix.model.mechanism.RateCoefficient;
import org.backmix.thermo.MechanismThermo;
import org.jspecify.annotations.Nullable;

/**
 * The reactions of a mechanism file, in flat loops: r = k (∏ reactants − ∏ products/Kc). What
 * depends on temperature alone is found once for each temperature, with one exponential for each
 * species in place of one for each Kc. One thread may use it.
 */
final class GasKinetics implements Call.Runner {
  /** The exponential of a side's three potentials can be formed while each is less than this. */
  private static final double SAFE_POTENTIAL = 230;

  /** 1/Kc is held below this, so that an absent product gives no reverse rate, rather than NaN. */
  private static final double LARGEST = 1e300;

  /** Evaluations are counted towards generating a kernel this many at a time. */
  private static final int BATCH = 64;

  private final MechanismThermo.Properties thermo;
  private final GasRates tables;
  private final int species;
  private final GasStep[] steps;

  private final int[] gradientAt;
  private final int[] kelvinSlots;

  /** Each step's molecules; a gap points one past the species, where the concentration is 1. */
  private final int[] molecules;

  /** Where the slope by each molecule goes; those of the gaps go to a spare place. */
  private final int[] slots;

  // The Arrhenius parameters of each step, and which steps vary with temperature.
  private final double[] factor;
  private final double[] exponent;
  private final double[] activation;
  private final int[] varying;

  private final int[] reversible;

  /** By species, the steps in which it is followed by another molecule on its side. */
  private final int[][] meetings;

  /** The steps that depend on [M], with their laws; null where k is proportional to [M]. */
  private final int[] colliding;

  private final @Nullable PressureDependence[] laws;
  private final int[][] partnerSlots;

  private final double[] potentials;
  private final double[] potentialSlopes;
  private final double[] exponentials;
  private final double[] reciprocals;
  private final double[] arrhenius;
  private final double[] k;
  private final double[] reverseRatio;
  private final double[] net;

  /** The concentrations, and then a 1. */
  private final double[] c;

  /** The slopes, and one spare place. */
  private final double[] gradients;

  private RateKernel kernel;
  private int evaluations;
  private double kelvin = Double.NaN;

  GasKinetics(GasRates tables) {
    this.tables = tables;
    thermo = tables.thermo.properties();
    species = tables.one;
    steps = tables.steps;
    int n = steps.length;
    kernel = tables.kernelAfter(0);
    c = new double[species + 1];
    c[species] = 1;
    reversible = tables.reversible;
    gradientAt = tables.slopeAt;
    kelvinSlots = new int[n];
    molecules = tables.molecules;
    slots = new int[WIDTH * n];
    factor = new double[n];
    exponent = new double[n];
    activation = new double[n];
    int spare = tables.pattern().length / 2;
    gradients = new double[spare + 1];
    List<Integer> varyingSteps = new ArrayList<>();
    List<Integer> collidingSteps = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      GasStep step = steps[j];
      kelvinSlots[j] = gradientAt[j] + step.inputs.length;
      int[] local = step.slots(step.molecules);
      for (int i = 0; i < WIDTH; i++) {
        boolean gap = step.molecules[i] < 0;
        slots[WIDTH * j + i] = gap ? spare : gradientAt[j] + local[i];
      }
      RateCoefficient own =
          step.coefficient instanceof RateCoefficient.ThreeBody three
              ? three.k()
              : step.coefficient;
      if (own instanceof RateCoefficient.Elementary law) {
        factor[j] = law.a();
        exponent[j] = law.b();
        activation[j] = law.activation();
      }
      addIf(exponent[j] != 0 || activation[j] != 0, j, varyingSteps);
      addIf(!(step.coefficient instanceof RateCoefficient.Elementary), j, collidingSteps);
    }
    varying = array(varyingSteps);
    colliding = array(collidingSteps);
    meetings = meetings();
    laws = new PressureDependence[colliding.length];
    partnerSlots = new int[colliding.length][];
    for (int i = 0; i < laws.length; i++) {
      GasStep step = steps[colliding[i]];
      laws[i] = pressureDependence(step.coefficient);
      partnerSlots[i] = step.slots(step.partners);
    }
    potentials = new double[species + 1];
    potentialSlopes = new double[species + 1];
    exponentials = new double[species + 1];
    exponentials[species] = 1;
    reciprocals = exponentials.clone();
    arrhenius = factor.clone();
    k = factor.clone();
    reverseRatio = new double[n];
    net = new double[n];
  }

  private int[][] meetings() {
    List<List<Integer>> lists = new ArrayList<>();
    for (int s = 0; s < species; s++) {
      lists.add(new ArrayList<>());
    }
    for (int at = 0; at < molecules.length; at += SIDE) {
      // Of any two molecules on a side, one is the first, or else they are the last two.
      for (int i = 0; i < SIDE - 1 && molecules[at + i + 1] != species; i++) {
        lists.get(molecules[at + i]).add(at / WIDTH);
      }
    }
    int[][] arrays = new int[species][];
    for (int s = 0; s < species; s++) {
      arrays[s] = array(lists.get(s));
    }
    return arrays;
  }

  private static void addIf(boolean belongs, int step, List<Integer> group) {
    if (belongs) {
      group.add(step);
    }
  }

  private static int[] array(List<Integer> group) {
    int[] array = new int[group.size()];
    for (int i = 0; i < array.length; i++) {
      array[i] = group.get(i);
    }
    return array;
  }

  private static @Nullable PressureDependence pressureDependence(RateCoefficient coefficient) {
    if (coefficient instanceof RateCoefficient.Falloff falloff) {
      return new FalloffCoefficient(falloff);
    } else if (coefficient instanceof RateCoefficient.Plog plog) {
      return new PlogCoefficient(plog);
    }
    return coefficient instanceof RateCoefficient.Chebyshev fit
        ? new ChebyshevCoefficient(fit)
        : null;
  }

  private void setTemperature(double t) {
    kelvin = t;
    PressureDependence.Temperature temperature = PressureDependence.Temperature.of(t);
    double logKelvin = temperature.log();
    double perKelvin = temperature.inverse();
    for (int j : varying) {
      arrhenius[j] = factor[j] * FastExp.exp(exponent[j] * logKelvin - activation[j] * perKelvin);
      k[j] = arrhenius[j];
    }
    for (PressureDependence law : laws) {
      if (law != null) {
        law.setTemperature(temperature);
      }
    }
    if (reversible.length + tables.ratios.length > 0) {
      thermo.potentials(t, potentials, potentialSlopes);
      setReverseRatios();
    }
  }

  private void setReverseRatios() {
    boolean large = false;
    for (int s = 0; s < species; s++) {
      double size = Math.abs(potentials[s]);
      exponentials[s] = size < SAFE_POTENTIAL ? FastExp.exp(potentials[s]) : Double.NaN;
      reciprocals[s] = 1 / exponentials[s];
      large |= !(size < SAFE_POTENTIAL / 2);
    }
    kernel.reverseRatios(exponentials, reciprocals, reverseRatio);
    for (int i = 0; large && i < reversible.length; i++) {
      int j = reversible[i];
      reverseRatio[j] = reverseRatio[j] < LARGEST ? reverseRatio[j] : reverseRatio(j);
    }
  }

  private double reverseRatio(int j) {
    return Math.min(FastExp.exp(change(j, potentials)), LARGEST);
  }

  /** Σ ν x. */
  private double change(int j, double[] x) {
    double sum = 0;
    for (Term term : steps[j].reaction.net()) {
      sum += term.value() * x[term.species()];
    }
    return sum;
  }

  private void setCoefficients(double[] c, double t, double total, boolean withSlopes) {
    if (t != kelvin) {
      setTemperature(t);
    }
    for (int i = 0; i < colliding.length; i++) {
      int j = colliding[i];
      GasStep step = steps[j];
      double partner = step.byTotal * total;
      for (int p = 0; p < step.partners.length; p++) {
        partner += step.byPartner[p] * c[step.partners[p]];
      }
      PressureDependence law = laws[i];
      k[j] = law == null ? arrhenius[j] * partner : law.at(partner, withSlopes);
    }
  }

  /**
   * The product of three concentrations, but negative if any of them is. A step of the solver may
   * leave two slightly negative, and the reaction must then restore them, not drive them down.
   */
  private static double product(double a, double b, double c) {
    double product = a * b * c;
    return (a < 0 || b < 0) && product > 0 ? -product : product;
  }

  @Override
  public void values(double[] inputs, double[] out) {
    System.arraycopy(inputs, 0, c, 0, species);
    setCoefficients(c, inputs[species + 1], inputs[species], false);
    if (++evaluations % BATCH == 0) {
      kernel = tables.kernelAfter(BATCH);
    }
    kernel.rates(c, k, reverseRatio, out);
    int[] m = molecules;
    for (int s = 0; s < species; s++) {
      for (int i = 0; c[s] < 0 && i < meetings[s].length; i++) {
        int j = meetings[s][i];
        int at = WIDTH * j;
        double forward = product(c[m[at]], c[m[at + 1]], c[m[at + 2]]);
        double reverse = product(c[m[at + 3]], c[m[at + 4]], c[m[at + 5]]);
        out[j] = k[j] * (forward - reverseRatio[j] * reverse);
      }
    }
    for (int i = 0; i < tables.ratios.length; i++) {
      out[k.length + i] = reverseRatio(tables.ratios[i]);
    }
  }

  @Override
  public void slopes(double[] inputs, boolean[] wanted, double[] slopes) {
    System.arraycopy(inputs, 0, c, 0, species);
    Arrays.fill(gradients, 0);
    addGradients(inputs[species + 1], inputs[species], gradients);
    for (int i = 0; i < tables.ratios.length; i++) {
      int j = tables.ratios[i];
      gradients[gradientAt[k.length] + i] = reverseRatio(j) * change(j, potentialSlopes);
    }
    System.arraycopy(gradients, 0, slopes, 0, slopes.length);
  }

  private void addGradients(double t, double total, double[] out) {
    setCoefficients(c, t, total, true);
    double perKelvin = 1 / t;
    double[] d = potentialSlopes;
    int[] m = molecules;
    for (int j = 0, at = 0; j < k.length; j++, at += WIDTH) {
      double forward = addSide(c, at, k[j], out);
      double reverse = reverseRatio[j] * addSide(c, at + SIDE, -k[j] * reverseRatio[j], out);
      double change =
          d[m[at + 3]] + d[m[at + 4]] + d[m[at + 5]] - d[m[at]] - d[m[at + 1]] - d[m[at + 2]];
      net[j] = forward - reverse;
      out[kelvinSlots[j]] = -k[j] * reverse * change;
    }

    for (int j : varying) {
      out[kelvinSlots[j]] += k[j] * net[j] * (exponent[j] + activation[j] * perKelvin) * perKelvin;
    }
    for (int i = 0; i < colliding.length; i++) {
      addCollision(i, out);
    }
  }

  /** Adds weight times the slopes of one side's product, which it returns. */
  private double addSide(double[] concentrations, int at, double weight, double[] out) {
    double a = concentrations[molecules[at]];
    double b = concentrations[molecules[at + 1]];
    if (molecules[at + 2] == species) {
      double signed = a < 0 && b < 0 ? -weight : weight;
      out[slots[at]] += signed * b;
      out[slots[at + 1]] += signed * a;
      return a < 0 && b < 0 ? -a * b : a * b;
    }
    double c = concentrations[molecules[at + 2]];
    double product = a * b * c;
    double sign = (a < 0 || b < 0) && product > 0 ? -1 : 1;
    out[slots[at]] += sign * weight * b * c;
    out[slots[at + 1]] += sign * weight * a * c;
    out[slots[at + 2]] += sign * weight * a * b;
    return sign * product;
  }

  private void addCollision(int i, double[] out) {
    int j = colliding[i];
    GasStep step = steps[j];
    PressureDependence law = laws[i];
    double byPartner = net[j] * (law == null ? arrhenius[j] : law.byPartner);
    for (int p = 0; p < step.partners.length; p++) {
      out[gradientAt[j] + partnerSlots[i][p]] += byPartner * step.byPartner[p];
    }
    if (step.usesTotal()) {
      out[kelvinSlots[j] - 1] = byPartner * step.byTotal;
    }
    out[kelvinSlots[j]] += law == null ? 0 : net[j] * law.byKelvin;
  }
}
