package org.backmix.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.backmix.solver.linear.StrongComponents;
import org.jspecify.annotations.Nullable;

/** An order in which nodes can be evaluated, and what to do where they depend on one another. */
final class Order {
  /** Some nodes, which come after all the others on which they depend. */
  sealed interface Step {
    List<Scalar> nodes();
  }

  /** A node on no cycle. */
  record One(Scalar node) implements Step {
    @Override
    public List<Scalar> nodes() {
      return List.of(node);
    }
  }

  /** Nodes of a row that need the lane before, or the lane after, and so go lane by lane. */
  record Scan(List<Scalar> nodes, boolean backwards) implements Step {}

  /** A cycle. Given a value for each tear, the body finds what the tears' definitions give. */
  record Cycle(List<Scalar> tears, List<Step> body) implements Step {
    @Override
    public List<Scalar> nodes() {
      List<Scalar> nodes = new ArrayList<>(tears);
      body.forEach(step -> nodes.addAll(step.nodes()));
      return nodes;
    }
  }

  private static final Comparator<Scalar> AS_MADE = (a, b) -> a.id - b.id;

  private Order() {}

  /** The steps that find these values from those that are known. */
  static List<Step> of(List<Scalar> values, Predicate<Scalar> known) {
    List<Step> steps = new ArrayList<>();
    for (List<Scalar> component : components(ancestors(values, known), Set.of())) {
      steps.add(isAlone(component) ? new One(component.get(0)) : tear(component));
    }
    return steps;
  }

  /** These values and all on which they depend, but for what is known, as they were made. */
  static List<Scalar> ancestors(List<Scalar> values, Predicate<Scalar> known) {
    Set<Scalar> seen = new HashSet<>();
    List<Scalar> found = new ArrayList<>();
    for (Deque<Scalar> waiting = new ArrayDeque<>(values); !waiting.isEmpty(); ) {
      Scalar node = waiting.pop();
      if (seen.add(node) && !known.test(node)) {
        found.add(node);
        for (Scalar arg : node.args) {
          waiting.push(arg);
        }
      }
    }
    found.sort(AS_MADE);
    return found;
  }

  /** The seeds, and the nodes of these steps that depend on one. */
  static Set<Scalar> following(Collection<Scalar> seeds, List<Step> steps) {
    Set<Scalar> following = new HashSet<>(seeds);
    for (Step step : steps) {
      List<Scalar> nodes = step.nodes();
      boolean follows = false;
      for (Scalar node : nodes) {
        for (Scalar arg : node.args) {
          follows = follows || following.contains(arg);
        }
      }
      if (follows) {
        following.addAll(nodes);
      }
    }
    return following;
  }

  private static boolean isAlone(List<Scalar> component) {
    Scalar node = component.get(0);
    return component.size() == 1 && !(node.op.isPlaceholder() && node.args[0].equals(node));
  }

  /** Tears a cycle at its unknowns, and then at as many links as it takes. */
  private static Step tear(List<Scalar> cycle) {
    Set<Scalar> tears = new LinkedHashSet<>();
    for (Scalar node : cycle) {
      if (node.op == Op.UNKNOWN) {
        tears.add(node);
      }
    }
    List<Step> body = new ArrayList<>();
    open(cycle, tears, body);
    return tears.isEmpty() ? body.get(0) : new Cycle(List.copyOf(tears), body);
  }

  private static void open(List<Scalar> cycle, Set<Scalar> tears, List<Step> body) {
    for (List<Scalar> part : components(cycle, tears)) {
      if (part.size() == 1 && tears.contains(part.get(0))) {
        continue;
      }
      Step step = isAlone(part) ? new One(part.get(0)) : scan(part);
      if (step != null) {
        body.add(step);
      } else {
        tears.add(
            part.stream()
                .filter(node -> node.op == Op.LINK)
                .min(Comparator.comparing(node -> !node.row.isSingle()))
                .orElseThrow());
        open(part, tears, body);
      }
    }
  }

  /** Null unless every cycle among these nodes passes from lane to lane, in one direction. */
  private static @Nullable Scan scan(List<Scalar> nodes) {
    Set<Scalar> shifts = new HashSet<>();
    Set<Op> directions = new HashSet<>();
    for (Scalar node : nodes) {
      if (node.row.isSingle() || node.op.isBlock()) {
        return null;
      } else if (node.op.isShift()) {
        shifts.add(node);
        directions.add(node.op);
      }
    }
    List<Scalar> ordered = new ArrayList<>();
    for (List<Scalar> part : components(nodes, shifts)) {
      if (!isAlone(part) || directions.size() != 1) {
        return null;
      }
      ordered.addAll(part);
    }
    return new Scan(ordered, directions.contains(Op.NEXT));
  }

  /** The strong components, where a node that is cut does not wait for its first argument. */
  private static List<List<Scalar>> components(List<Scalar> nodes, Set<Scalar> cut) {
    List<List<Scalar>> components = new ArrayList<>();
    int edges = 0;
    boolean linked = false;
    for (Scalar node : nodes) {
      edges += node.args.length;
      linked |= node.op.isPlaceholder();
    }
    if (!linked) {
      nodes.forEach(node -> components.add(List.of(node)));
      return components;
    }
    Map<Scalar, Integer> numbers = new HashMap<>();
    nodes.forEach(node -> numbers.put(node, numbers.size()));
    int[] rowStart = new int[nodes.size() + 1];
    int[] columns = new int[edges];
    for (int i = 0, at = 0; i < nodes.size(); rowStart[++i] = at) {
      Scalar node = nodes.get(i);
      for (int k = cut.contains(node) ? 1 : 0; k < node.args.length; k++) {
        Integer number = numbers.get(node.args[k]);
        if (number != null) {
          columns[at++] = number;
        }
      }
    }
    for (int[] component : StrongComponents.of(rowStart, columns, entry -> true, nodes.size())) {
      List<Scalar> members = new ArrayList<>(component.length);
      for (int number : component) {
        members.add(nodes.get(number));
      }
      members.sort(AS_MADE);
      components.add(members);
    }
    return components;
  }
}
