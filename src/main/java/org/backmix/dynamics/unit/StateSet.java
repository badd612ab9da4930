package org.backmix.dynamics.unit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backmix.graph.Graph;
import org.backmix.graph.Row;
import org.backmix.graph.Scalar;
import org.backmix.graph.Vector;
import org.jspecify.annotations.Nullable;

/** The states of one system of equations, with their starting values and their rates. */
public final class StateSet {
  /**
   * One state, or one in each lane of a row.
   *
   * @param species an index, or -1
   * @param owner the name of its unit or its controller
   * @param size a typical size, for a state that may pass through zero; else null
   */
  public record State(
      Scalar leaf,
      StateVariable variable,
      int species,
      String owner,
      Scalar initial,
      @Nullable Scalar size) {}

  private final List<State> states = new ArrayList<>();
  private final Map<Scalar, Scalar> rates = new HashMap<>();

  public Scalar add(Row row, StateVariable variable, String owner, Scalar initial) {
    return add(row.state(variable.words() + owner), variable, owner, initial);
  }

  /** The same for a leaf that has been made already. */
  public Scalar add(Scalar leaf, StateVariable variable, String owner, Scalar initial) {
    return add(new State(leaf, variable, -1, owner, initial, null));
  }

  public Vector species(Row row, String owner, Vector initial) {
    return initial.each(
        s ->
            add(
                new State(
                    row.state(owner + "/" + s),
                    StateVariable.SPECIES,
                    s,
                    owner,
                    initial.get(s),
                    null)));
  }

  public Scalar signed(StateVariable variable, String owner, Scalar initial, Scalar size) {
    return add(
        new State(
            initial.graph().state(variable.words() + owner), variable, -1, owner, initial, size));
  }

  /** The integral of a rate over time. */
  public Scalar total(Scalar rate) {
    Graph graph = rate.graph();
    Scalar total = add(graph.single(), StateVariable.RUNNING_TOTAL, "", graph.constant(0));
    derivative(total, rate);
    return total;
  }

  private Scalar add(State state) {
    states.add(state);
    return state.leaf();
  }

  public void derivative(Scalar state, Scalar rate) {
    rates.put(state, state.row().spread(rate));
  }

  public void derivative(Vector each, Vector rate) {
    for (int i = 0; i < each.size(); i++) {
      derivative(each.get(i), rate.get(i));
    }
  }

  /** In the order in which they were added. */
  public List<State> states() {
    return states;
  }

  public List<Scalar> leaves() {
    return states.stream().map(State::leaf).toList();
  }

  /** By each state's leaf. */
  public Map<Scalar, Scalar> rates() {
    return rates;
  }

  public Scalar rate(Scalar state) {
    return Objects.requireNonNull(rates.get(state));
  }
}
