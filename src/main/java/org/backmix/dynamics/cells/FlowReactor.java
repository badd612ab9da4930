package org.backmix.dynamics.cells;

import java.util.Arrays;
import org.backmix.dynamics.bed.BedResistance;
import org.backmix.dynamics.coolant.CoolantModel;
import org.backmix.dynamics.reactor.ReactorModel;
import org.backmix.dynamics.reactor.ThroughFlowReactor;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.dynamics.unit.StateVariable;
import org.backmix.dynamics.unit.StepTolerances;
import org.backmix.model.Display;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Fluid;
import org.backmix.model.reactor.Contents;
import org.backmix.result.Profile;
import org.backmix.solver.linear.Partials;
import org.backmix.tube.Grid;
import org.jspecify.annotations.Nullable;

/**
 * A row of cells that fluid flows through: stirred tanks, or the cells of a tube. They differ only
 * in the value at a face, which is the tank's own, or is reconstructed from the cells around it.
 * Its states are each field in each cell, and then its jacket's temperatures.
 */
public final class FlowReactor extends ThroughFlowReactor {
  /** What dispersion adds to the stiffness of transport, at a cell Péclet number of one. */
  private static final double DISPERSION_STIFFNESS = 2.4;

  private final Cells cells;
  private final PhaseModel phase;
  private final @Nullable GasTransport gas;
  private final @Nullable GasDensity density;
  private final @Nullable CoolantModel coolant;
  private final @Nullable Grid grid;
  private final CellFaces faces;
  private final Sources sources;
  private final double exchange;
  private double largestSag;

  /**
   * Stirred tanks.
   *
   * @param compressible whether a gas's pressure or held temperature can vary
   */
  public FlowReactor(Unit.Tanks unit, boolean compressible, FluidModel fluid, Numbering numbering) {
    this(unit, null, unit.tanks(), Double.POSITIVE_INFINITY, compressible, null, fluid, numbering);
  }

  /** A tube on a fixed grid. */
  public FlowReactor(
      Unit.Pfr unit, Grid grid, boolean compressible, FluidModel fluid, Numbering numbering) {
    this(
        unit,
        grid,
        grid.cells(),
        unit.peclet(),
        compressible || unit.pressureDrop() != null,
        resistanceOf(unit, fluid),
        fluid,
        numbering);
  }

  private FlowReactor(
      Unit.Reactor unit,
      @Nullable Grid grid,
      int count,
      double peclet,
      boolean compressible,
      @Nullable BedResistance resistance,
      FluidModel fluid,
      Numbering numbering) {
    super(unit, fluid, resistance);
    this.grid = grid;
    double[] shares = new double[count];
    double[] volumes = new double[count];
    double smallest = volume;
    for (int i = 0; i < count; i++) {
      shares[i] = grid != null ? grid.width(i) : 1.0 / count;
      volumes[i] = volume * shares[i];
      smallest = Math.min(smallest, volumes[i]);
    }
    int fields = fluid.species + (thermal ? 1 : 0);
    cells = new Cells(volumes, fields, 1 / peclet, grid != null, numbering);
    coolant = thermal ? CoolantModel.of(conditions.wall(), shares, numbering) : null;
    offset = cells.offset;
    size = numbering.taken() - offset;
    density = fluid.gas && compressible ? new GasDensity(this, cells, resistance) : null;
    gas = fluid.gas ? new GasTransport(this, cells, density) : null;
    phase = gas != null ? gas : new LiquidTransport(this, cells);
    faces = new CellFaces(cells, fluid, phase, grid, peclet);
    sources = new Sources(this, cells, phase, coolant, density);
    exchange = (1 + DISPERSION_STIFFNESS * cells.dispersion * volume / smallest) / smallest;
  }

  @Override
  public @Nullable CoolantModel coolant() {
    return coolant;
  }

  @Override
  public void setLinear(boolean linear) {
    if (faces.reconstruction != null) {
      faces.reconstruction.setLinear(linear);
    }
    if (gas != null) {
      gas.setValves(!linear);
    }
  }

  @Override
  public boolean smooth() {
    return super.smooth()
        && (faces.reconstruction == null || faces.reconstruction.isSmooth())
        && !(gas != null && gas.valveActed());
  }

  @Override
  public double fastestExchange() {
    double thinnest = density == null ? 1 : density.inCell(cells.count - 1);
    return Math.max(volumetricFlow, phase.volumetricFlow(1)) * exchange / thinnest;
  }

  @Override
  public boolean flowsBackwards(double least) {
    for (int face = 1; face <= cells.count; face++) {
      if (phase.volumetricFlow(face) < -least) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean follow(double seconds) {
    return faces.follow(seconds * Math.min(volumetricFlow, phase.volumetricFlow(1)) / volume);
  }

  @Override
  public boolean isPlugFlow() {
    return cells.tube && cells.dispersion == 0 && (coolant == null || !coolant.actsUpstream());
  }

  @Override
  public double @Nullable [] unbooked() {
    return density == null ? null : density.unbooked;
  }

  @Override
  public void initialise(double[] y) {
    Contents initial = conditions.unit().initial();
    fill(y, initial.concentrations(), initial.temperature());
    if (coolant != null) {
      coolant.initialise(y);
    }
  }

  @Override
  public void fill(double[] y, double[] concentrations, double kelvin) {
    for (int field = 0; field < cells.fields; field++) {
      double value = field < fluid.species ? concentrations[field] : phase.field(kelvin);
      Arrays.fill(y, cells.state(field, 0), cells.state(field + 1, 0), value);
    }
  }

  /** A gas that is to be thinner or denser vents, or is topped up, at once. */
  @Override
  public void transfer(ReactorModel from, double[] y, double[] moved) {
    super.transfer(from, y, moved);
    FlowReactor before = (FlowReactor) from;
    largestSag = before.largestSag;
    if (grid != null && before.grid != null && grid != before.grid) {
      for (int field = 0; field < cells.fields; field++) {
        double[] means =
            grid.means(before.grid, before.cells.mean[field], before.cells.face[field]);
        System.arraycopy(means, 0, moved, cells.state(field, 0), means.length);
      }
    }
    if (gas != null && before.gas != null) {
      double ratio = gas.densityOver(before.gas);
      for (int i = offset; i < cells.state(cells.fields, 0); i++) {
        moved[i] *= ratio;
      }
    }
  }

  @Override
  public double contents(double[] y, double[] concentrations) {
    for (int s = 0; s < fluid.species; s++) {
      concentrations[s] = faces.last(y, s);
    }
    return thermal ? phase.temperature(faces.last(y, fluid.species)) : conditions.heldAt();
  }

  @Override
  protected int[] contentIds(double[] y, Partials p) {
    int[] ids = new int[fluid.species + 1];
    Arrays.setAll(ids, f -> f < cells.fields ? cells.faceId[f][cells.count] : Partials.NONE);
    if (thermal) {
      double slope = phase.temperatureSlope(faces.last(y, fluid.species));
      ids[fluid.species] = p.of(ids[fluid.species], slope);
    }
    return ids;
  }

  @Override
  public void evaluate(double[] y, double[] f) {
    cells.load(y);
    if (cells.count > 1) {
      phase.enter();
    }
    for (int field = 0; field < cells.fields; field++) {
      faces.find(field);
    }
    sources.begin(y, f);
    volumetricFlow = phase.transport(sources, f);
    if (!emitsFirst) {
      emit(y, volumetricFlow);
    }
  }

  @Override
  public void numberAlgebraics(Numbering numbering) {
    super.numberAlgebraics(numbering);
    phase.numberAlgebraics(numbering);
    sources.numberAlgebraics(numbering);
  }

  @Override
  public void partials(double[] y, Partials partials) {
    phase.openPartials(partials);
    faces.partials(partials);
    sources.partials(partials);
    phase.closePartials(partials);
  }

  @Override
  public void addHeld(double[] y, double[] held) {
    int species = fluid.species;
    double[] c = new double[species];
    for (int i = 0; i < cells.count; i++) {
      for (int s = 0; s < species; s++) {
        c[s] = y[cells.state(s, i)];
        held[s] += cells.volume[i] * c[s];
      }
      held[species] += thermal ? cells.volume[i] * phase.energy(c, y[cells.state(species, i)]) : 0;
    }
    held[species] += coolant == null ? 0 : coolant.held(y);
  }

  @Override
  public Dual amount(int s, double[] y, @Nullable Partials p) {
    double amount = 0;
    int id = p == null ? Partials.NONE : p.temporary();
    for (int i = 0; i < cells.count; i++) {
      amount += cells.volume[i] * y[cells.state(s, i)];
      if (p != null) {
        p.add(id, cells.state(s, i), cells.volume[i]);
      }
    }
    return new Dual(amount, id, p);
  }

  @Override
  public boolean notePeaks(double[] y) {
    for (int i = 0; gas != null && gas.valveActed() && i < cells.count; i++) {
      largestSag = Math.max(largestSag, 1 - gas.fullness(y, i, null).value());
    }
    boolean rose = false;
    for (int s = 0; s < fluid.species; s++) {
      double most = fluid.levels.peak(s);
      for (int i = 0, at = cells.state(s, 0); i < cells.count; i++) {
        double c = density == null ? y[at + i] : y[at + i] * density.inCell(i);
        if (c > most) {
          most = c;
        }
      }
      rose |= fluid.levels.note(s, most);
    }
    return rose;
  }

  @Override
  public double concentration(int state, double[] y) {
    return density == null ? y[state] : y[state] * density.inCell((state - offset) % cells.count);
  }

  @Override
  public void tolerances(
      double[] before, double[] after, StepTolerances accuracy, double[] allowed) {
    CellTolerances.write(cells, fluid, faces.reconstruction, before, after, accuracy, allowed);
    for (int i = cells.state(cells.fields, 0); i < offset + size; i++) {
      allowed[i] = accuracy.ofTemperature(before[i]);
    }
  }

  @Override
  public StateVariable variableAt(int local) {
    int field = local / cells.count;
    if (field < cells.fields) {
      return field < fluid.species ? StateVariable.SPECIES : StateVariable.TEMPERATURE;
    }
    return StateVariable.COOLANT_TEMPERATURE;
  }

  @Override
  public int speciesAt(int local) {
    return local / cells.count;
  }

  @Override
  protected Dual hotSpot(double[] y, @Nullable Partials p) {
    int field = fluid.species;
    System.arraycopy(y, cells.state(field, 0), cells.mean[field], 0, cells.count);
    if (cells.entering[field] == 0) {
      cells.entering[field] = cells.mean[field][0];
    }
    faces.find(field);
    return new HotSpot(cells, phase).find(p);
  }

  @Override
  protected Dual duty(double[] y, @Nullable Partials p) {
    return thermal ? sources.wallHeat(p) : holdingDuty(sources.reactionHeatId(), p);
  }

  @Override
  public Dual pressure(double[] y, @Nullable Partials p) {
    Dual kept = super.pressure(y, p);
    return gas == null ? kept : kept.times(gas.fullness(y, cells.count - 1, p));
  }

  @Override
  public @Nullable String limit(Display display) {
    if (density == null || resistance == null) {
      return super.limit(display);
    }
    double now = density.chokedAt();
    if (Double.isNaN(now)) {
      return null;
    }
    double steady = new SteadyBed(this, resistance).chokedAt();
    return steady > 1
        ? resistance.chokedForNow(now)
        : resistance.choked(Double.isNaN(steady) ? now : steady);
  }

  @Override
  public double largestSag() {
    return largestSag;
  }

  /** It has just been evaluated. */
  @Override
  public @Nullable Profile profile(double[] y, int places) {
    if (cells.count == 1) {
      return null;
    }
    int intervals = Math.min(cells.count, places);
    Profile profile = newProfile(intervals + 1);
    double[] c = new double[fluid.species];
    for (int i = 0; i <= intervals; i++) {
      int face = (int) ((long) i * cells.count / intervals);
      double position = grid == null ? (double) face / cells.count : grid.edge(face);
      double kelvin = thermal ? phase.temperature(cells.face[c.length][face]) : conditions.heldAt();
      double pascals = density == null ? pressureAt(position) : density.pressure(face);
      Arrays.setAll(c, s -> cells.face[s][face]);
      double flow = phase.volumetricFlow(face);
      if (fluid.gas) {
        double moles = face == 0 ? inlet.moles() : flow * fluid.total(c);
        flow = moles * Fluid.GAS_CONSTANT * kelvin / pascals;
        fluid.fillVolume(c, kelvin, pascals);
      }
      place(profile, i, position, c, kelvin, flow, pascals);
      if (coolant != null && profile.coolants().length > 0) {
        profile.coolants()[i] = coolant.atFace(face);
      }
    }
    return profile;
  }
}
