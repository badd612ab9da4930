package org.backmix.steady.shooting;

import java.util.Arrays;
import java.util.List;
import org.backmix.model.Link;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.solver.linear.SmallMatrix;

/**
 * A small plant as numbered nodes: its feeds, then its units, then its products. All the outlets of
 * a node carry the same mixture.
 */
final class CalculationSequence {
  /** The node that each link leaves, and the one that it enters. */
  final int[] from;

  final int[] to;

  /** The flow in each link, and through each node, if no gas swelled. */
  final double[] linkFlows;

  final double[] flows;

  /** The nodes, each after those that feed it, but for recycles. */
  final int[] order;

  /** The nodes whose outlets return to a place no later in that order. */
  final int[] torn;

  private final Plant plant;
  private final int feeds;
  private final boolean[] seen;
  private int unplaced;

  CalculationSequence(Plant plant) {
    this.plant = plant;
    feeds = plant.feeds().size();
    int nodes = feeds + plant.units().size() + plant.products().size();
    List<Link> links = plant.links();
    from = new int[links.size()];
    to = new int[from.length];
    linkFlows = new double[from.length];
    for (int k = 0; k < from.length; k++) {
      connect(k, links.get(k));
    }
    flows = new double[nodes];
    findFlows();
    order = new int[nodes];
    seen = new boolean[nodes];
    unplaced = nodes;
    for (int node = 0; node < nodes; node++) {
      place(node);
    }
    torn = findTorn();
  }

  /** The share of what enters a unit that leaves by one of its outlets. */
  static double share(Unit unit, int outlet) {
    return unit instanceof Unit.Proportional junction ? junction.fractions()[outlet] : 1;
  }

  /** Notes a link's ends, and for now its share in place of its flow. */
  private void connect(int k, Link link) {
    List<Unit> units = plant.units();
    to[k] = feeds + units.size() + plant.products().indexOf(link.to());
    linkFlows[k] = 1;
    for (int i = 0; i < feeds; i++) {
      from[k] = plant.feeds().get(i).name().equals(link.from()) ? i : from[k];
    }
    for (int i = 0; i < units.size(); i++) {
      Unit unit = units.get(i);
      to[k] = unit.name().equals(link.to()) ? feeds + i : to[k];
      int outlet = link.from().startsWith(unit.name()) ? unit.outlets().indexOf(link.from()) : -1;
      if (outlet >= 0) {
        from[k] = feeds + i;
        linkFlows[k] = share(unit, outlet);
      }
    }
  }

  private void findFlows() {
    int units = plant.units().size();
    double[][] matrix = new double[units][units];
    double[] fed = new double[units];
    for (int i = 0; i < feeds; i++) {
      flows[i] = plant.feeds().get(i).flow();
    }
    for (int i = 0; i < units; i++) {
      matrix[i][i] = 1;
    }
    for (int k = 0; k < from.length; k++) {
      if (to[k] < feeds + units && from[k] < feeds) {
        fed[to[k] - feeds] += flows[from[k]];
      } else if (to[k] < feeds + units) {
        matrix[to[k] - feeds][from[k] - feeds] -= linkFlows[k];
      }
    }
    SmallMatrix.invert(matrix);
    for (int i = 0; i < units; i++) {
      for (int j = 0; j < units; j++) {
        flows[feeds + i] += matrix[i][j] * fed[j];
      }
    }
    for (int k = 0; k < from.length; k++) {
      linkFlows[k] *= flows[from[k]];
      flows[to[k]] += to[k] < feeds + units ? 0 : linkFlows[k];
    }
  }

  /** Depth first: a node is placed before everything that it leads to. */
  private void place(int node) {
    if (!seen[node]) {
      seen[node] = true;
      for (int k = 0; k < from.length; k++) {
        if (from[k] == node) {
          place(to[k]);
        }
      }
      order[--unplaced] = node;
    }
  }

  private int[] findTorn() {
    int[] found = new int[order.length];
    int count = 0;
    Arrays.fill(seen, false);
    for (int node : order) {
      seen[node] = true;
      for (int k = 0; k < from.length; k++) {
        if (from[k] == node && seen[to[k]] && linkFlows[k] > 0) {
          found[count++] = node;
          break;
        }
      }
    }
    return Arrays.copyOf(found, count);
  }
}
