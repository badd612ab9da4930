package org.backmix.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * How fast a value changes, given how fast some nodes do, as a new node of the same graph. With the
 * states' rates, that is its total derivative by time.
 */
public final class Tangent {
  private final Map<Scalar, Scalar> rates;
  private final Map<Scalar, Scalar> slopes = new HashMap<>();
  private final boolean local;
  private final Scalar zero;
  private Set<Scalar> active = Set.of();

  private Tangent(Graph graph, Map<Scalar, Scalar> seeds, boolean local) {
    rates = new HashMap<>(seeds);
    this.local = local;
    zero = graph.constant(0);
  }

  /** The rate of a value, where each seed changes at its own and the held nodes do not change. */
  public static Scalar of(Scalar value, Map<Scalar, Scalar> seeds, Predicate<Scalar> held) {
    return new Tangent(value.graph, seeds, false).find(value, held);
  }

  /** Its slope by a node in the same lane, while other lanes and all unknowns are held. */
  public static Scalar direct(Scalar value, Scalar by) {
    return new Tangent(value.graph, Map.of(by, value.graph.constant(1)), true)
        .find(value, node -> node.op == Op.UNKNOWN);
  }

  private Scalar find(Scalar value, Predicate<Scalar> held) {
    Predicate<Scalar> known = held.or(Set.copyOf(rates.keySet())::contains);
    active = Order.following(rates.keySet(), Order.of(List.of(value), known));
    List<Scalar> nodes = Order.ancestors(List.of(value), known);
    nodes.retainAll(active);
    for (Scalar node : nodes) {
      if (node.op != Op.CALL && node.op != Op.SLOPES) {
        rates.put(node, derive(node));
      }
    }
    for (Scalar node : nodes) {
      if (node.op.isPlaceholder()) {
        rate(node).define(rate(node.args[0]));
      }
    }
    return rate(value);
  }

  private Scalar rate(Scalar node) {
    return rates.getOrDefault(node, zero);
  }

  private Scalar derive(Scalar node) {
    Scalar first = node.args[0];
    if (local && node.op.joinsLanes() && node.op != Op.SPREAD) {
      return zero;
    }
    return switch (node.op) {
      case LINK -> node.row.link();
      case UNKNOWN -> node.row.unknown(zero, zero);
      case SPREAD -> rate(first);
      case PREVIOUS -> node.row.previous(rate(first), rate(node.args[1]));
      case NEXT -> node.row.next(rate(first), rate(node.args[1]));
      case FIRST -> first.row.first(rate(first));
      case LAST -> first.row.last(rate(first));
      case TOTAL, LARGEST -> first.row.total(rate(first).times(Op.slope(node, 0)));
      case SELECT -> first.select(rate(node.args[1]), rate(node.args[2]));
      case OR_ELSE -> first.isFinite().select(rate(first), rate(node.args[1]));
      case GATE -> first.gate(rate(node.args[1])).plus(rate(first).gate(node.args[1]));
      case OUTPUT -> first.op == Op.CALL ? ofCall(node) : zero;
      case CHOSEN_BLOCK ->
          node.row.block(node.detail(double[][][].class), node.args[1], rate(first));
      case BLOCK -> node.row.block(node.detail(double[][].class), first.row, rate(first));
      default -> {
        Scalar sum = zero;
        for (int k = 0; k < node.args.length; k++) {
          sum = rate(node.args[k]).is(0) ? sum : sum.plus(times(node.args[k], Op.slope(node, k)));
        }
        yield sum;
      }
    };
  }

  /** What stands still adds nothing, even where the slope by it is infinite. */
  private Scalar times(Scalar arg, Scalar slope) {
    return slope.op == Op.CONSTANT ? rate(arg).times(slope) : rate(arg).gate(slope);
  }

  private Scalar ofCall(Scalar output) {
    Scalar call = output.args[0];
    Scalar all = slopes.computeIfAbsent(call, key -> Edges.slopes(call, active));
    int[] pattern = call.detail(Call.class).pattern();
    Scalar sum = zero;
    for (int k = 0; k < pattern.length; k += 2) {
      if (pattern[k] == output.index) {
        sum = sum.plus(times(call.args[pattern[k + 1]], call.graph.output(all, call.row, k / 2)));
      }
    }
    return sum;
  }
}
