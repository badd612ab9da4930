package org.backmix.dynamics.cells;

import static org.backmix.solver.linear.Vectors.add;
import static org.backmix.solver.linear.Vectors.dot;

import java.util.Arrays;
import org.backmix.dynamics.coolant.CoolantModel;
import org.backmix.dynamics.reactor.ReactorConditions;
import org.backmix.dynamics.reactor.ReactorModel;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.kinetics.Mechanism;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * What the reactions and the wall add to each cell. A tank is uniform. In a tube the rate at the
 * mean would be only second order, so it is averaged over two Gauss points on the cell's slope.
 */
final class Sources {
  private static final double GAUSS = 0.5 / Math.sqrt(3);

  /** A point lies at most this share of the mean away from it, so that it stays positive. */
  private static final double REACH = 0.9;

  private final ReactorModel reactor;
  private final ReactorConditions conditions;
  private final Cells cells;
  private final PhaseModel phase;
  private final @Nullable CoolantModel coolant;
  private final @Nullable GasDensity density;
  private final int n;
  private final int species;

  /** Whether each reaction is averaged over the points, and whether each field has them. */
  private final boolean[] averaged;

  private final boolean[] sloped;

  /** One where nothing is averaged, and otherwise two. */
  private final int points;

  /** By point, field and cell. */
  private final double[][][] values;

  /** By point and cell; empty if the temperature is held. */
  private final double[][] kelvins;

  /** By point, reaction and cell, where all the cells are evaluated together. */
  private final double[][][] rates;

  /** By point and reaction, where one cell is. */
  private final double[][] cellRates;

  private final double[] made;
  private final double[] meanKelvins;
  private final double[] spreadKelvins;
  private final double[] wallHeats;
  private final int[] meanKelvinIds;
  private final int[] spreadKelvinIds;
  private final int[] wallHeatIds;

  // For one cell: what stands for each input's mean and spread. The last input is the total.
  private final int[] meanIds;
  private final int[] spreadIds;
  private int totalsAt = Partials.NONE;
  private int reactionHeatId = Partials.NONE;

  Sources(
      ReactorModel reactor,
      Cells cells,
      PhaseModel phase,
      @Nullable CoolantModel coolant,
      @Nullable GasDensity density) {
    this.reactor = reactor;
    this.cells = cells;
    this.phase = phase;
    this.coolant = coolant;
    this.density = density;
    conditions = reactor.conditions;
    species = reactor.fluid.species;
    n = cells.count;
    Mechanism.Step[] steps = conditions.mechanism.steps();
    averaged = new boolean[steps.length];
    sloped = new boolean[cells.fields];
    boolean varies = cells.tube && (reactor.thermal || density != null);
    boolean any = varies;
    for (int j = 0; j < steps.length; j++) {
      averaged[j] = varies || (cells.tube && !steps[j].rate().linear());
      any |= averaged[j];
      for (int s : steps[j].inputs()) {
        if (averaged[j]) {
          Arrays.fill(sloped, s < species ? s : 0, s < species ? s + 1 : species, true);
        }
      }
    }
    Arrays.fill(sloped, species, cells.fields, cells.tube);
    points = any ? 2 : 1;
    values = new double[][][] {cells.mean.clone(), cells.mean.clone()};
    for (int field = 0; field < sloped.length; field++) {
      if (sloped[field]) {
        values[0][field] = new double[n];
        values[1][field] = new double[n];
      }
    }
    int thermalCells = reactor.thermal ? n : 0;
    kelvins = new double[2][thermalCells];
    rates = new double[together() ? points : 0][steps.length][n];
    cellRates = new double[points][steps.length];
    made = new double[species];
    meanKelvins = new double[thermalCells];
    spreadKelvins = new double[thermalCells];
    wallHeats = new double[thermalCells];
    meanKelvinIds = new int[thermalCells];
    spreadKelvinIds = new int[thermalCells];
    wallHeatIds = new int[thermalCells];
    meanIds = new int[species + 1];
    spreadIds = new int[species + 1];
  }

  /** A rate law's loop over the cells is vectorised, which gains nothing for one. */
  private boolean together() {
    return n > 1 && density == null;
  }

  /** The total concentration is an unknown, so that third bodies leave the Jacobian sparse. */
  void numberAlgebraics(Numbering numbering) {
    totalsAt = conditions.mechanism.usesTotal() ? numbering.take(points * n) : Partials.NONE;
  }

  /** Places the points, and starts each source with the heat through the wall. */
  void begin(double[] y, double[] f) {
    for (int field = 0; field < sloped.length; field++) {
      Arrays.fill(cells.source[field], 0);
      if (sloped[field]) {
        placePoints(
            cells.mean[field],
            cells.face[field],
            cells.nextFace[field],
            values[0][field],
            values[1][field],
            n);
      }
    }
    Arrays.fill(reactor.extents, 0);
    if (coolant != null) {
      for (int i = 0; i < n; i++) {
        kelvins[0][i] = phase.temperature(values[0][species][i]);
        kelvins[1][i] = phase.temperature(values[1][species][i]);
        meanKelvins[i] = (kelvins[0][i] + kelvins[1][i]) / 2;
        spreadKelvins[i] = (kelvins[1][i] - kelvins[0][i]) / 2;
      }
      reactor.heatGained = coolant.exchange(y, meanKelvins, spreadKelvins, wallHeats, f);
      double perJoule = phase.perJoule();
      for (int i = 0; i < n; i++) {
        cells.source[species][i] = wallHeats[i] * cells.inverseVolume[i] * perJoule;
      }
    }
  }

  /** Absolute values do the clamping, since a branch would keep the loop from being vectorised. */
  private static void placePoints(
      double[] mean, double[] face, double[] nextFace, double[] before, double[] after, int n) {
    for (int i = 0; i < n; i++) {
      double middle = mean[i];
      double halfReach = REACH / 4 * (middle + Math.abs(middle));
      double halfSpread = GAUSS / 2 * (nextFace[i] - face[i]);
      double spread = Math.abs(halfSpread + halfReach) - Math.abs(halfSpread - halfReach);
      before[i] = middle - spread;
      after[i] = middle + spread;
    }
  }

  /** Adds the reactions to every cell's sources. */
  void react() {
    if (!together()) {
      react(0);
      return;
    }
    for (int point = 0; point < points; point++) {
      conditions.ratesAlong(
          values[point], reactor.thermal ? kelvins[point] : null, rates[point], n);
    }
    Mechanism.Step[] steps = conditions.mechanism.steps();
    for (int j = 0; j < steps.length; j++) {
      Mechanism.Step step = steps[j];
      double[] rate = rates[0][j];
      if (points > 1) {
        average(rate, rates[1][j], n);
      }
      reactor.extents[j] = dot(rate, cells.volume, n);
      for (int i = 0; i < step.species().length; i++) {
        add(step.coefficients()[i], rate, cells.source[step.species()[i]], n);
      }
      if (reactor.thermal) {
        double heat = conditions.heats()[j];
        add(heat * phase.perJoule(), rate, cells.source[species], n);
        reactor.heatGained += heat * reactor.extents[j];
      }
    }
  }

  /** Adds the reactions to one cell's sources. */
  void react(int i) {
    for (int point = 0; point < points; point++) {
      conditions.rates(moveTo(point, i), 1, 1, cellRates[point]);
    }
    double[] rate = cellRates[0];
    if (points > 1) {
      average(rate, cellRates[1], rate.length);
    }
    add(cells.volume[i], rate, reactor.extents, rate.length);
    Arrays.fill(made, 0);
    conditions.produce(rate, made, 0);
    for (int s = 0; s < species; s++) {
      cells.source[s][i] = made[s];
    }
    if (reactor.thermal) {
      double heat = dot(conditions.heats(), rate, rate.length);
      cells.source[species][i] += heat * phase.perJoule();
      reactor.heatGained += heat * cells.volume[i];
    }
  }

  /** Sets the concentrations for the rates to those at one point, and returns its temperature. */
  private double moveTo(int point, int i) {
    double[] c = conditions.concentrations();
    double factor = densityAt(point, i).value();
    for (int s = 0; s < species; s++) {
      c[s] = factor * values[point][s][i];
    }
    return reactor.thermal ? kelvins[point][i] : conditions.heldAt();
  }

  private Dual densityAt(int point, int i) {
    return density == null ? Dual.ONE : density.atPoints[point][i];
  }

  private static void average(double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      x[i] = 0.5 * (x[i] + y[i]);
    }
  }

  /** The heat taken in through the wall of a reactor with an energy balance, W. */
  Dual wallHeat(@Nullable Partials p) {
    double total = 0;
    int id = p == null ? Partials.NONE : p.temporary();
    for (int i = 0; i < wallHeats.length; i++) {
      total += wallHeats[i];
      if (p != null) {
        p.add(id, wallHeatIds[i], 1);
      }
    }
    return new Dual(total, id, p);
  }

  /** What stands for the heat of all the reactions, after {@link #partials}. */
  int reactionHeatId() {
    return reactionHeatId;
  }

  /** Adds the sources' partials to the gains, at the state last evaluated. */
  void partials(Partials p) {
    boolean heated = reactor.statesReactionHeat();
    reactionHeatId = heated && !reactor.thermal ? p.temporary() : reactor.energyAt;
    double[] kept = new double[points > 1 ? conditions.mechanism.gradientAt(averaged.length) : 0];
    for (int i = 0; i < n; i++) {
      inputPartials(i, p);
      if (reactor.thermal) {
        kelvinPartials(i, p);
      }
      double[] first = conditions.gradients(moveTo(0, i), 1);
      double[] second = first;
      if (points > 1) {
        System.arraycopy(first, 0, kept, 0, kept.length);
        first = kept;
        second = conditions.gradients(moveTo(1, i), 1);
      }
      int heatId = heated ? p.temporary() : Partials.NONE;
      for (int j = 0; j < averaged.length; j++) {
        int rateId = ratePartials(j, i, first, second, p);
        if (reactor.thermal) {
          int last = conditions.mechanism.gradientAt(j + 1) - 1;
          p.add(rateId, meanKelvinIds[i], (first[last] + second[last]) / 2);
          p.add(rateId, spreadKelvinIds[i], (second[last] - first[last]) / 2);
        }
        Mechanism.Step step = conditions.mechanism.steps()[j];
        for (int k = 0; k < step.species().length; k++) {
          p.add(cells.gainId[step.species()[k]][i], rateId, step.coefficients()[k]);
        }
        if (heated) {
          p.add(heatId, rateId, conditions.heats()[j]);
        }
        if (reactor.extentAt != Partials.NONE) {
          p.add(reactor.extentAt + j, rateId, cells.volume[i]);
        }
      }
      p.add(reactionHeatId, heatId, cells.volume[i]);
      if (reactor.thermal) {
        p.add(cells.gainId[species][i], heatId, phase.perJoule());
      }
    }
    if (coolant != null) {
      coolant.partials(p, meanKelvinIds, spreadKelvinIds, wallHeatIds, reactor.energyAt);
      for (int i = 0; i < n; i++) {
        p.add(cells.gainId[species][i], wallHeatIds[i], cells.inverseVolume[i] * phase.perJoule());
      }
    }
  }

  /** A liquid's thermal field is its temperature; a gas's is not linear in it. */
  private void kelvinPartials(int i, Partials p) {
    int state = cells.state(species, i);
    int spreadId = cells.tube ? spreadId(species, i, p) : Partials.NONE;
    meanKelvinIds[i] = state;
    spreadKelvinIds[i] = spreadId;
    if (reactor.fluid.gas) {
      double first = phase.temperatureSlope(values[0][species][i]);
      double second = phase.temperatureSlope(values[1][species][i]);
      meanKelvinIds[i] = p.of(state, (first + second) / 2);
      if (cells.tube) {
        p.add(meanKelvinIds[i], spreadId, (second - first) / 2);
        spreadKelvinIds[i] = p.of(state, (second - first) / 2);
        p.add(spreadKelvinIds[i], spreadId, (first + second) / 2);
      }
    }
  }

  private void inputPartials(int i, Partials p) {
    boolean totals = totalsAt != Partials.NONE;
    meanIds[species] = totals ? totalsAt + points * i : Partials.NONE;
    spreadIds[species] = totals && points > 1 ? meanIds[species] + 1 : Partials.NONE;
    for (int s = 0; s < species; s++) {
      meanIds[s] = cells.state(s, i);
      spreadIds[s] = sloped[s] ? spreadId(s, i, p) : Partials.NONE;
      if (totals) {
        p.add(meanIds[species], meanIds[s], 1);
        p.add(spreadIds[species], spreadIds[s], 1);
      }
    }
  }

  private int spreadId(int field, int i, Partials p) {
    double mean = cells.mean[field][i];
    double spread = GAUSS * (cells.face[field][i + 1] - cells.face[field][i]);
    boolean free = Math.abs(spread) <= REACH * mean && mean > 0;
    int id = p.of(cells.state(field, i), free || mean <= 0 ? 0 : Math.copySign(REACH, spread));
    p.add(id, cells.faceId[field][i + 1], free ? GAUSS : 0);
    p.add(id, cells.faceId[field][i], free ? -GAUSS : 0);
    return id;
  }

  /** A new temporary for a reaction's mean rate, given the gradients at the two points. */
  private int ratePartials(int j, int i, double[] first, double[] second, Partials p) {
    Dual firstDensity = densityAt(0, i);
    Dual secondDensity = densityAt(1, i);
    double byFirstDensity = 0;
    double bySecondDensity = 0;
    int id = p.temporary();
    int at = conditions.mechanism.gradientAt(j);
    for (int input : conditions.mechanism.steps()[j].inputs()) {
      double before = first[at] * firstDensity.value();
      double after = second[at] * secondDensity.value();
      p.add(id, meanIds[input], (before + after) / 2);
      if (averaged[j]) {
        p.add(id, spreadIds[input], (after - before) / 2);
      }
      if (density != null) {
        byFirstDensity += first[at] * value(0, input, i) / 2;
        bySecondDensity += second[at] * value(1, input, i) / 2;
      }
      at++;
    }
    if (density != null) {
      p.add(id, firstDensity.id(), byFirstDensity);
      p.add(id, secondDensity.id(), bySecondDensity);
    }
    return id;
  }

  private double value(int point, int input, int i) {
    double total = 0;
    for (int s = 0; input == species && s < species; s++) {
      total += values[point][s][i];
    }
    return input == species ? total : values[point][input][i];
  }
}
