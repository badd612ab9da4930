package org.backmix.dynamics;

import java.util.Arrays;
import org.backmix.model.Unit;
import org.backmix.solver.Partials;
import org.backmix.tube.Grid;
import org.backmix.tube.Reconstruction;
import org.jspecify.annotations.Nullable;

/**
 * A row of cells that fluid flows through: stirred tanks, or the cells of a tube. They differ only
 * in the value at a face, which is the tank's own, or is reconstructed from the cells around it.
 */
final class FlowReactor extends ThroughFlowReactor {
  /** In a longer cascade, the tanks before the last are held as a tube's cells are. */
  private static final int FEW_TANKS = 10;

  /** What dispersion adds to the stiffness of transport, at a cell Péclet number of one. */
  private static final double DISPERSION_STIFFNESS = 2.4;

  /** The level of a liquid's temperature, K. */
  private static final double WARM = 256;

  final Cells cells;
  final PhaseModel medium;
  final @Nullable Grid grid;
  private final @Nullable Reconstruction reconstruction;
  private final Sources sources;
  private final double thermalLevel;
  private final double exchange;

  FlowReactor(Unit.Reactor unit, @Nullable Grid grid, Setting setting, Numbering numbering) {
    super(unit, setting);
    this.grid = grid;
    double peclet = unit instanceof Unit.Pfr tube ? tube.peclet() : Double.POSITIVE_INFINITY;
    double[] volumes = new double[grid != null ? grid.cells() : ((Unit.Tanks) unit).tanks()];
    for (int i = 0; i < volumes.length; i++) {
      volumes[i] = unit.volume() * (grid != null ? grid.width(i) : 1.0 / volumes.length);
    }
    cells = new Cells(volumes, setting.species + (thermal ? 1 : 0), 1 / peclet, numbering);
    offset = cells.offset;
    size = cells.count * cells.fields;
    medium =
        setting.gas
            ? new Gas(cells, setting, heldAt, unit.volume())
            : new Liquid(cells, setting, heldAt);
    reconstruction = grid == null ? null : new Reconstruction(grid, peclet, cells.fields);
    sources = new Sources(this, cells, medium, grid != null);
    thermalLevel = Math.scalb(1.0, Math.getExponent(medium.field(WARM)));
    double smallest = unit.volume();
    for (double volume : volumes) {
      smallest = Math.min(smallest, volume);
    }
    exchange = (1 + DISPERSION_STIFFNESS * cells.dispersion * unit.volume() / smallest) / smallest;
  }

  private double level(int field) {
    return field < setting.species ? setting.levels.level(field) : thermalLevel;
  }

  void setLinear(boolean linear) {
    if (reconstruction != null) {
      reconstruction.setLinear(linear);
    }
  }

  /** How often the quickest cell's contents were being exchanged when last evaluated, 1/s. */
  double fastestExchange() {
    return Math.max(carrier, medium.carrier(inlet, 1)) * exchange;
  }

  /**
   * Notes that time has passed up to the state last evaluated; says whether that changed a face.
   */
  boolean follow(double seconds) {
    boolean changed = false;
    double share = seconds * Math.min(carrier, medium.carrier(inlet, 1)) / unit.volume();
    for (int field = 0; reconstruction != null && field < cells.fields; field++) {
      changed |=
          reconstruction.follow(
              field, share, cells.entering[field], cells.mean[field], level(field));
    }
    return changed;
  }

  boolean plugFlow() {
    return grid != null && cells.dispersion == 0;
  }

  @Override
  void initialise(double[] y) {
    fill(y, unit.initial().concentrations(), unit.initial().temperature());
  }

  void fill(double[] y, double[] concentrations, double kelvin) {
    for (int field = 0; field < cells.fields; field++) {
      double value = field < setting.species ? concentrations[field] : medium.field(kelvin);
      Arrays.fill(y, cells.state(field, 0), cells.state(field + 1, 0), value);
    }
  }

  /** A gas that is to be thinner or denser vents, or is topped up, at once. */
  @Override
  void adapt(Reactor before, double[] y) {
    if (setting.gas) {
      double ratio = densityRatio(before);
      for (int i = offset; i < offset + size; i++) {
        y[i] *= ratio;
      }
    }
  }

  @Override
  double contents(double[] y, double[] concentrations) {
    for (int s = 0; s < setting.species; s++) {
      concentrations[s] = lastFace(y, s);
    }
    return thermal ? medium.temperature(lastFace(y, setting.species)) : heldAt;
  }

  private double lastFace(double[] y, int field) {
    return reconstruction == null
        ? y[cells.state(field, cells.count - 1)]
        : reconstruction.outlet(field, y, cells.state(field, 0), level(field));
  }

  /** Finds the value of every field at every face. */
  void reconstruct(double[] y) {
    cells.load(y);
    medium.enter(inlet);
    for (int field = 0; field < cells.fields; field++) {
      double[] face = cells.face[field];
      if (reconstruction == null) {
        face[0] = cells.entering[field];
        System.arraycopy(cells.mean[field], 0, face, 1, cells.count);
      } else {
        reconstruction.faces(
            field,
            cells.entering[field],
            cells.mean[field],
            level(field),
            face,
            cells.gradient[field]);
      }
      System.arraycopy(face, 1, cells.nextFace[field], 0, cells.count);
    }
  }

  @Override
  void evaluate(double[] y, double[] f) {
    reconstruct(y);
    sources.evaluate();
    carrier = medium.transport(inlet, f);
    if (!emitsFirst) {
      emit(y, carrier);
    }
  }

  @Override
  void numberAlgebraics(Numbering numbering) {
    super.numberAlgebraics(numbering);
    medium.numberAlgebraics(numbering);
  }

  @Override
  void partials(double[] y, Partials partials, BalanceIntegrals ledger) {
    medium.openPartials(inlet, partials);
    for (int field = 0; field < cells.fields; field++) {
      if (reconstruction == null) {
        for (int i = 0; i < cells.count; i++) {
          cells.faceId[field][i + 1] = cells.state(field, i);
        }
      } else {
        reconstruction.partials(
            field,
            cells.entering[field],
            cells.enteringId[field],
            cells.mean[field],
            cells.state(field, 0),
            level(field),
            partials,
            cells.faceId[field],
            cells.gradientId[field]);
      }
    }
    sources.partials(partials, ledger);
    medium.closePartials(inlet, outlets[0], partials);
  }

  @Override
  void addHeld(double[] y, double[] held) {
    for (int i = 0; i < cells.count; i++) {
      double capacity = setting.gas ? 0 : 1;
      for (int s = 0; s < setting.species; s++) {
        held[s] += cells.volume[i] * y[cells.state(s, i)];
        capacity += setting.gas ? setting.cp[s] * y[cells.state(s, i)] : 0;
      }
      if (thermal) {
        held[setting.species] += cells.volume[i] * capacity * temperature(y, i);
      }
    }
  }

  @Override
  boolean notePeaks(double[] y) {
    boolean rose = false;
    for (int s = 0; s < setting.species; s++) {
      double most = setting.levels.peak(s);
      for (int i = cells.state(s, 0), end = i + cells.count; i < end; i++) {
        if (y[i] > most) {
          most = y[i];
        }
      }
      rose |= setting.levels.note(s, most);
    }
    return rose;
  }

  @Override
  void tolerances(double[] before, double[] after, StepTolerances accuracy, double[] allowed) {
    for (int field = 0; field < cells.fields; field++) {
      int from = cells.state(field, 0);
      int to = from + cells.count;
      if (field == setting.species) {
        for (int i = from; i < to; i++) {
          allowed[i] = accuracy.ofTemperature(before[i]);
        }
      } else {
        double stirred = accuracy.stirredFloor(field);
        boolean few =
            grid == null && (cells.count <= FEW_TANKS || setting.mechanism.autocatalytic(field));
        double floor = few ? stirred : accuracy.innerFloor(field);
        accuracy.of(before, after, floor, from, to, allowed);
        if (grid == null) {
          allowed[to - 1] = accuracy.of(before[to - 1], after[to - 1], stirred);
        }
      }
      if (reconstruction != null) {
        reconstruction.allowForGridError(before, from, accuracy.tolerance, allowed);
      }
      for (int i = from;
          field < setting.species && setting.mechanism.abrupt(field) && i < to;
          i++) {
        allowed[i] =
            grid == null
                ? accuracy.onRecovery(field, before[i], after[i], allowed[i])
                : accuracy.onRelease(field, before[i], after[i], allowed[i]);
      }
    }
  }

  @Override
  int speciesAt(int local) {
    int field = local / cells.count;
    return field < setting.species ? field : -1;
  }

  private double temperature(double[] y, int cell) {
    return medium.temperature(y[cells.state(setting.species, cell)]);
  }

  @Override
  double hottest(double[] y) {
    double hottest = medium.temperature(lastFace(y, setting.species));
    for (int i = 0; i < cells.count; i++) {
      hottest = Math.max(hottest, temperature(y, i));
    }
    return hottest;
  }

  @Override
  double duty(double[] y) {
    return dutyAt(sources.meanKelvin());
  }
}
