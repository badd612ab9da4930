package org.backmix.verification.unsteady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backmix.model.Feed;
import org.backmix.model.Unit;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.numerics.CannotCheck;
import org.backmix.verification.numerics.ExtrapolationIntegrator;
import org.backmix.verification.numerics.ReferenceJacobian;
import org.backmix.verification.numerics.ReferenceOde;

/**
 * The transient balances of stirred tanks, semibatch vessels and the junctions between them, while
 * one plant is in force. Each tank has one block of the state: its parcel's, then its volume.
 */
final class TankNetwork implements ReferenceOde {
  /** Up to this many tanks, the Jacobian couples each with all; beyond, with the one before. */
  private static final int FULLY_COUPLED = 12;

  private static final int MOST_SWEEPS = 2000;

  private final CheckContext context;
  private final PlantLayout layout;
  private final List<Unit> units = new ArrayList<>();
  private final List<FluidElement> parcels = new ArrayList<>();
  private final Map<String, StreamState> streams = new HashMap<>();
  private final int width;
  private final double[][] held;
  private final double[][] sources;
  private boolean looped;

  /** {@code names} are in flow order, and hold everything upstream of any of them. */
  TankNetwork(CheckContext context, List<String> names) {
    this.context = context;
    layout = new PlantLayout(context.plant());
    for (Feed feed : context.plant().feeds()) {
      streams.put(
          feed.name(), new StreamState(feed.flow(), feed.temperature(), feed.concentrations()));
    }
    int widest = 0;
    for (String name : names) {
      Unit unit = layout.unit(name);
      units.add(unit);
      looped |= !streams.keySet().containsAll(layout.sources(name));
      for (String outlet : unit.outlets()) {
        streams.put(outlet, new StreamState(0, Double.NaN, new double[context.species()]));
      }
      if (unit instanceof Unit.Reactor reactor) {
        FluidElement parcel = new FluidElement(context, reactor);
        parcels.addAll(Collections.nCopies(tanks(unit), parcel));
        widest = Math.max(widest, parcel.size() + 1);
      }
    }
    width = widest;
    held = new double[parcels.size()][width];
    sources = new double[parcels.size()][width];
  }

  static int tanks(Unit unit) {
    return unit instanceof Unit.Tanks tanks ? tanks.tanks() : unit instanceof Unit.Reactor ? 1 : 0;
  }

  /**
   * The contents of every tank after this time. The flow of each stands for its volume, relative to
   * that at the start of the run.
   */
  List<StreamState> advance(List<StreamState> contents, double duration) {
    double[] y = new double[parcels.size() * width];
    for (int tank = 0; tank < parcels.size(); tank++) {
      FluidElement parcel = parcels.get(tank);
      double[] state = parcel.state(contents.get(tank), 1);
      if (!parcel.vessel() && Math.abs(parcel.volume(state) - 1) > 1e-5) {
        throw new CannotCheck("a scheduled change makes its gas expand or shrink at a stroke");
      }
      System.arraycopy(state, 0, y, tank * width, state.length);
      y[(tank + 1) * width - 1] = contents.get(tank).flow();
    }
    y =
        new ExtrapolationIntegrator(this, y.length, context.budget())
            .advance(y, duration, 10 * context.accuracy().working());
    List<StreamState> after = new ArrayList<>();
    for (int tank = 0; tank < parcels.size(); tank++) {
      after.add(contents(tank, Arrays.copyOfRange(y, tank * width, (tank + 1) * width)));
    }
    return after;
  }

  @Override
  public void derivative(double[] y, double[] out) {
    for (int tank = 0; tank < held.length; tank++) {
      System.arraycopy(y, tank * width, held[tank], 0, width);
      react(tank, sources[tank]);
    }
    carry(out);
  }

  /** By differences, moving one component of every tank or every other tank at a time. */
  @Override
  public void linearise(double[] y, ReferenceJacobian jacobian) {
    double[] base = new double[y.length];
    double[] changed = new double[y.length];
    derivative(y, base);
    boolean full = held.length <= FULLY_COUPLED;
    int stride = (full ? held.length : 2) * width;
    for (int first = 0; first < stride; first++) {
      double[][] unmoved = sources.clone();
      for (int column = first; column < y.length; column += stride) {
        nudge(column, step(y, column));
      }
      carry(changed);
      for (int column = first; column < y.length; column += stride) {
        int tank = column / width;
        held[tank][column % width] = y[column];
        sources[tank] = unmoved[tank];
        int to = full ? y.length : Math.min(y.length, (tank + 2) * width);
        for (int row = full ? 0 : tank * width; row < to; row++) {
          jacobian.add(row, column, (changed[row] - base[row]) / step(y, column));
        }
      }
    }
  }

  private double step(double[] y, int column) {
    return 1e-6 * y[column] + (column % width < context.species() ? 0.1 * floor(column) : 1e-9);
  }

  /**
   * Flows need a step that stands clear of their rounding, but a rate law may bend within a trace.
   * So the sources follow their tangent, found with a much smaller step.
   */
  private void nudge(int column, double step) {
    int tank = column / width;
    double before = held[tank][column % width];
    double small =
        context.accuracy().nudge(column % width, before, volume(parcels.get(tank), held[tank]));
    double[] moved = new double[width];
    held[tank][column % width] = before + small;
    react(tank, moved);
    for (int k = 0; k < width; k++) {
      moved[k] = sources[tank][k] + (moved[k] - sources[tank][k]) * step / small;
    }
    sources[tank] = moved;
    held[tank][column % width] = before + step;
  }

  private void react(int tank, double[] out) {
    FluidElement parcel = parcels.get(tank);
    parcel.source(held[tank], volume(parcel, held[tank]), temperature(parcel, held[tank]), out);
  }

  /**
   * The streams of a loop depend on each other, so they are swept until none moves. Their flows
   * close in geometrically, so now and then Aitken's formula takes them to the limit.
   */
  private void carry(double[] out) {
    Map<String, StreamState> first = Map.of();
    Map<String, StreamState> second = Map.of();
    Map<String, StreamState> before = looped ? new HashMap<>(streams) : Map.of();
    for (int sweeps = 1; sweep(out, sweeps < 30 ? 1e-14 : 1e-11) && looped; sweeps++) {
      if (sweeps == MOST_SWEEPS) {
        Arrays.fill(out, Double.NaN);
        break;
      }
      switch (sweeps % 5) {
        case 2 -> first = new HashMap<>(streams);
        case 3 -> second = new HashMap<>(streams);
        case 4 -> leap(first, second);
        default -> {}
      }
    }
    // Each call starts from the last one's streams, which a wild trial step must not spoil.
    if (!Double.isFinite(Arrays.stream(out).sum())) {
      streams.putAll(before);
    }
  }

  private void leap(Map<String, StreamState> first, Map<String, StreamState> second) {
    for (Map.Entry<String, StreamState> entry : streams.entrySet()) {
      double before = Objects.requireNonNull(second.get(entry.getKey())).flow();
      double rise = entry.getValue().flow() - before;
      double ratio = rise / (before - Objects.requireNonNull(first.get(entry.getKey())).flow());
      double factor = 1 + rise * ratio / (1 - ratio) / entry.getValue().flow();
      if (ratio > 0 && ratio < 1 && factor > 0 && Math.abs(rise) > 1e-12 * before) {
        entry.setValue(StreamSums.share(entry.getValue(), factor));
      }
    }
  }

  @Override
  public double floor(int component) {
    return parcels.get(component / width).floor(component % width);
  }

  @Override
  public boolean usedUp(double[] y, int component) {
    FluidElement parcel = parcels.get(component / width);
    int k = component % width;
    return parcel.exhaustible(k)
        && y[component]
            <= context.accuracy().trace(k)
                * volume(parcel, Arrays.copyOfRange(y, component - k, component - k + width));
  }

  private boolean sweep(double[] out, double share) {
    boolean moved = false;
    int tank = 0;
    for (Unit unit : units) {
      List<StreamState> entering = new ArrayList<>();
      for (String source : layout.sources(unit.name())) {
        entering.add(Objects.requireNonNull(streams.get(source)));
      }
      StreamState inlet = StreamSums.mix(context.plant(), entering);
      List<StreamState> leaving =
          unit instanceof Unit.Reactor reactor
              ? List.of(pass(reactor, tank, inlet, out))
              : StreamSums.divide(context.plant().fluid(), unit, inlet);
      List<String> outlets = unit.outlets();
      for (int i = 0; i < outlets.size(); i++) {
        StreamState old = Objects.requireNonNull(streams.put(outlets.get(i), leaving.get(i)));
        moved |= differ(old, leaving.get(i), share);
      }
      tank += tanks(unit);
      context.budget().spend(40 + 2L * width * (1 + tanks(unit)));
    }
    return moved;
  }

  /** Writes the balances of a unit's tanks, and returns what overflows from the last. */
  private StreamState pass(Unit.Reactor unit, int first, StreamState inlet, double[] out) {
    FluidElement parcel = parcels.get(first);
    int count = tanks(unit);
    double volume = unit.volume() / count;
    double dilution = inlet.flow() / volume;
    double[] gain =
        dilution == 0
            ? new double[parcel.size()]
            : parcel.state(inlet.concentrations(), inlet.temperature(), dilution);
    for (int tank = first; tank < first + count; tank++) {
      for (int k = 0; k < gain.length; k++) {
        gain[k] += sources[tank][k];
      }
      out[(tank + 1) * width - 1] = parcel.vessel() && !parcel.expands() ? dilution : 0;
      dilution =
          parcel.vessel() ? 0 : parcel.expands() ? parcel.swelling(held[tank], gain) : dilution;
      for (int k = 0; k < gain.length; k++) {
        double loss = dilution * held[tank][k];
        out[tank * width + k] = gain[k] - loss;
        gain[k] = loss;
      }
    }
    StreamState last = contents(first + count - 1, held[first + count - 1]);
    return new StreamState(
        dilution * volume * last.flow(), last.temperature(), last.concentrations());
  }

  private StreamState contents(int tank, double[] block) {
    FluidElement parcel = parcels.get(tank);
    double volume = volume(parcel, block);
    double[] concentrations = new double[context.species()];
    for (int s = 0; s < concentrations.length; s++) {
      concentrations[s] = block[s] / volume;
    }
    return new StreamState(volume, temperature(parcel, block), concentrations);
  }

  private double volume(FluidElement parcel, double[] block) {
    return parcel.vessel() && !parcel.expands() ? block[width - 1] : parcel.volume(block);
  }

  private double temperature(FluidElement parcel, double[] block) {
    return parcel.temperature(block)
        / (parcel.heated() && !parcel.expands() ? volume(parcel, block) : 1);
  }

  private static boolean differ(StreamState a, StreamState b, double share) {
    boolean differ =
        differ(a.flow(), b.flow(), share) || differ(a.temperature(), b.temperature(), share);
    for (int s = 0; !differ && s < a.concentrations().length; s++) {
      differ = differ(a.molarFlow(s), b.molarFlow(s), share);
    }
    return differ;
  }

  private static boolean differ(double a, double b, double share) {
    return Math.abs(a - b) > share * Math.abs(a) + 1e-100;
  }
}
