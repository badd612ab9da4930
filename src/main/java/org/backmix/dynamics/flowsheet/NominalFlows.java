package org.backmix.dynamics.flowsheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backmix.dynamics.unit.Inlet;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.UnitModel;
import org.backmix.solver.linear.Linearisable;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * The flow into each inlet where every share is fixed: one sparse linear system. It is a liquid's
 * true flow, unless a separator floats, which here counts as recovering nothing.
 */
final class NominalFlows implements Linearisable {
  /** A stream that leaves a unit, by the numbers of the inlets that it joins. */
  private record Path(UnitModel source, int outlet, int from, int to) {}

  private final List<Inlet> inlets = new ArrayList<>();
  private final List<Path> paths = new ArrayList<>();
  private final Map<MaterialStream, Integer> feeds = new LinkedHashMap<>();
  private final double[] flows;
  private @Nullable Linearisation shares;

  NominalFlows(UnitModel[] units) {
    Map<Inlet, Integer> numbers = new HashMap<>();
    for (UnitModel unit : units) {
      for (Inlet inlet : unit.inlets) {
        numbers.put(inlet, inlets.size());
        inlets.add(inlet);
      }
    }
    for (int to = 0; to < inlets.size(); to++) {
      for (MaterialStream stream : inlets.get(to).incoming) {
        UnitModel source = stream.source;
        if (source == null) {
          feeds.put(stream, to);
        } else {
          int outlet = Arrays.asList(source.outlets).indexOf(stream);
          int from = Objects.requireNonNull(numbers.get(source.inletOf(outlet)));
          paths.add(new Path(source, outlet, from, to));
        }
      }
    }
    flows = new double[inlets.size()];
  }

  /** Gives each inlet its flow, at the numbers now in force. */
  void solve() {
    Arrays.fill(flows, 0);
    feeds.forEach((feed, to) -> flows[to] += feed.flow());
    for (Path path : paths) {
      flows[path.to()] += path.source().flowOffset(path.outlet());
    }
    boolean flowing = false;
    for (double flow : flows) {
      flowing |= flow != 0;
    }
    if (flowing) {
      shares = shares == null ? new Linearisation(this, flows) : shares;
      shares.evaluate(flows);
      shares.factor(1);
      shares.solve(flows);
    }
    for (int i = 0; i < flows.length; i++) {
      inlets.get(i).nominalFlow = Math.max(0, flows[i]);
    }
  }

  @Override
  public void partials(double[] y, Partials partials) {
    for (Path path : paths) {
      partials.add(path.to(), path.from(), path.source().flowShare(path.outlet()));
    }
  }

  @Override
  public int getDimension() {
    return flows.length;
  }

  @Override
  public int quadratures() {
    return 0;
  }

  @Override
  public int algebraics() {
    return 0;
  }
}
