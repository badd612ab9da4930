package org.backmix.dynamics.flowsheet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.backmix.dynamics.reactor.ThroughFlowReactor;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.Inlet;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.OutletPressure;
import org.backmix.dynamics.unit.UnitModel;
import org.backmix.solver.linear.SmallMatrix;

/**
 * Units whose streams depend on each other at the same instant, such as a gas recycle. Each cycle
 * is cut, at a reactor's outlet where only the flow is unknown, or else at another unit's inlets.
 * The streams are almost linear in what is cut, so Newton's method closes them in a pass or two.
 */
final class TearStreamSolver {
  private static final double CLOSED = 1e-12;

  /** Rounding in a long tube may stop the iteration short of that. */
  private static final double NEARLY_CLOSED = 1e-10;

  private static final int MOST_PASSES = 40;

  /** About the least enthalpy in a cubic metre of any fluid, J. */
  private static final double ENTHALPY_LEVEL = 1e5;

  private final UnitModel[] order;
  private final List<ThroughFlowReactor> cutOutlets = new ArrayList<>();
  private final List<Inlet> cutInlets = new ArrayList<>();

  /** The pressures that a bed in the loop sets, and a unit in it reads. */
  private final List<OutletPressure> cutPressures = new ArrayList<>();

  private final int pressuresAt;
  private final boolean[] inletIsCut;
  private final double[] guess;
  private final double[] lastClosed;
  private final double[] found;
  private final double[] probe;
  private final double[][] inverse;
  private int unfilled;

  TearStreamSolver(List<UnitModel> members) {
    List<UnitModel> ordered = new ArrayList<>();
    Map<UnitModel, Integer> waits = new HashMap<>();
    Map<UnitModel, List<UnitModel>> fed = new HashMap<>();
    for (UnitModel node : members) {
      waits.put(node, 0);
      fed.put(node, new ArrayList<>());
    }
    for (UnitModel node : members) {
      for (MaterialStream stream : Flowsheet.incoming(node)) {
        List<UnitModel> targets = fed.get(CalculationOrder.awaited(stream));
        if (targets != null) {
          targets.add(node);
          waits.merge(node, 1, Integer::sum);
        }
      }
    }
    Deque<UnitModel> known = new ArrayDeque<>();
    for (int next = 0; !waits.isEmpty(); ) {
      while (known.isEmpty() && !waits.containsKey(members.get(next))) {
        next++;
      }
      if (known.isEmpty()) {
        UnitModel cut = cut(members.get(next), waits.keySet());
        known.add(cut);
        if (cutInlets.contains(cut.inlet)) {
          waits.remove(cut);
          ordered.add(cut);
        }
      }
      List<UnitModel> targets = fed.remove(known.remove());
      for (UnitModel target : targets == null ? List.<UnitModel>of() : targets) {
        if (waits.containsKey(target) && waits.merge(target, -1, Integer::sum) == 0) {
          waits.remove(target);
          ordered.add(target);
          known.add(target);
        }
      }
    }
    order = ordered.toArray(new UnitModel[0]);
    inletIsCut = new boolean[order.length];
    for (int i = 0; i < order.length; i++) {
      inletIsCut[i] = cutInlets.contains(order[i].inlet);
    }
    for (UnitModel unit : order) {
      OutletPressure set = unit.outletPressure();
      if (set != null
          && members.stream()
              .anyMatch(
                  other -> other.readsPressure() && other.inlet.pressureOrigins().contains(set))) {
        cutPressures.add(set);
      }
    }
    pressuresAt = cutOutlets.size() + cutInlets.size() * order[0].inlet.flux.length;
    guess = new double[pressuresAt + cutPressures.size()];
    Arrays.fill(guess, pressuresAt, guess.length, order[0].fluid.pressure());
    for (int i = 0; i < cutOutlets.size(); i++) {
      guess[i] = cutOutlets.get(i).inlet.nominalFlow;
    }
    unfilled = cutInlets.size();
    lastClosed = guess.clone();
    found = new double[guess.length];
    probe = new double[guess.length];
    inverse = new double[guess.length][guess.length];
    for (int i = 0; i < guess.length; i++) {
      inverse[i][i] = 1;
    }
  }

  /** Walks upstream through waiting nodes until it comes round, and cuts that cycle. */
  private UnitModel cut(UnitModel start, Set<UnitModel> waiting) {
    Map<UnitModel, UnitModel> upstream = new HashMap<>();
    UnitModel node = start;
    while (!upstream.containsKey(node)) {
      UnitModel from = node;
      for (MaterialStream stream : Flowsheet.incoming(from)) {
        UnitModel source = CalculationOrder.awaited(stream);
        node = source != null && waiting.contains(source) ? source : node;
      }
      upstream.put(from, node);
    }
    UnitModel onCycle = node;
    do {
      if (node instanceof ThroughFlowReactor reactor) {
        reactor.emitsFirst = true;
        cutOutlets.add(reactor);
        return reactor;
      }
      node = Objects.requireNonNull(upstream.get(node));
    } while (node != onCycle);
    cutInlets.addAll(List.of(node.inlets));
    return node;
  }

  /** If the loop will not close, its streams are left as not a number. */
  void solve(double[] y, double[] f) {
    // An exchanger has no slope where nothing flows, so the cut inlets are first filled.
    for (; unfilled > 0; unfilled--) {
      pass(y, f, found);
      if (Double.isFinite(gap())) {
        System.arraycopy(found, 0, guess, 0, guess.length);
      }
    }
    double last = Double.POSITIVE_INFINITY;
    for (int passes = 0; passes < MOST_PASSES; passes++) {
      pass(y, f, found);
      double gap = gap();
      if (gap <= CLOSED || (gap <= NEARLY_CLOSED && gap > 0.5 * last)) {
        System.arraycopy(guess, 0, lastClosed, 0, guess.length);
        return;
      }
      if (Double.isNaN(gap)) {
        break;
      }
      if (guess.length == 1 && passes > 0 && last > 1e-9 && found[0] - guess[0] != probe[0]) {
        // The secant through the last two passes.
        inverse[0][0] *= probe[0] / (probe[0] - (found[0] - guess[0]));
      } else if (gap > 0.01 * last && gap > NEARLY_CLOSED) {
        linearise(y, f);
      }
      last = gap;
      for (int i = 0; i < guess.length; i++) {
        probe[i] = found[i] - guess[i];
      }
      for (int i = 0; i < guess.length; i++) {
        for (int j = 0; j < guess.length; j++) {
          guess[i] += inverse[i][j] * probe[j];
        }
      }
    }
    Arrays.fill(guess, Double.NaN);
    pass(y, f, found);
    System.arraycopy(lastClosed, 0, guess, 0, guess.length);
    for (int i = 0; i < guess.length; i++) {
      Arrays.fill(inverse[i], 0);
      inverse[i][i] = 1;
    }
  }

  private double gap() {
    double gap = 0;
    for (int i = 0; i < guess.length; i++) {
      double size = Math.abs(found[i]) + Math.abs(guess[i]) + floor(i);
      gap = Math.max(gap, Math.abs(found[i] - guess[i]) / size);
    }
    return gap;
  }

  /** A size below which an unknown is as good as zero. */
  private double floor(int i) {
    FluidModel fluid = order[0].fluid;
    int entry = (i - cutOutlets.size()) % fluid.streamWidth();
    double perFlow = 1;
    if (i >= cutOutlets.size() && entry != fluid.flowIndex) {
      perFlow = entry < fluid.species ? fluid.levels.level(entry) : ENTHALPY_LEVEL;
    }
    return 1e-9 * perFlow * (fluid.feedFlow() > 0 ? fluid.feedFlow() : 1e-12);
  }

  private void linearise(double[] y, double[] f) {
    for (int j = 0; j < guess.length; j++) {
      double kept = guess[j];
      guess[j] += 1e-5 * (Math.abs(kept) + Math.abs(found[j]) + floor(j));
      pass(y, f, probe);
      for (int i = 0; i < guess.length; i++) {
        inverse[i][j] = (i == j ? 1 : 0) - (probe[i] - found[i]) / (guess[j] - kept);
      }
      guess[j] = kept;
    }
    SmallMatrix.invert(inverse);
  }

  /** Goes once round from the guess, and writes what arrives at the cuts. */
  private void pass(double[] y, double[] f, double[] arriving) {
    int width = order[0].inlet.flux.length;
    int outlets = cutOutlets.size();
    for (int i = 0; i < outlets; i++) {
      cutOutlets.get(i).emit(y, guess[i]);
    }
    for (int i = 0; i < cutInlets.size(); i++) {
      System.arraycopy(guess, outlets + i * width, cutInlets.get(i).flux, 0, width);
    }
    for (int i = 0; i < cutPressures.size(); i++) {
      cutPressures.get(i).pascals = guess[pressuresAt + i];
    }
    for (int i = 0; i < order.length; i++) {
      if (!inletIsCut[i]) {
        CalculationOrder.gather(order[i]);
      }
      order[i].evaluate(y, f);
    }
    for (int i = 0; i < cutPressures.size(); i++) {
      arriving[pressuresAt + i] = cutPressures.get(i).pascals;
    }
    for (int i = 0; i < outlets; i++) {
      arriving[i] = cutOutlets.get(i).volumetricFlow;
    }
    for (int i = 0; i < cutInlets.size(); i++) {
      cutInlets.get(i).gather();
      System.arraycopy(cutInlets.get(i).flux, 0, arriving, outlets + i * width, width);
    }
  }
}
