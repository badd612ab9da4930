package org.backmix.verification.startup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.backmix.verification.chemistry.ReferenceKinetics;
import org.backmix.verification.numerics.ReferenceJacobian;
import org.backmix.verification.numerics.ReferenceOde;
import org.jspecify.annotations.Nullable;

/** A network's balances as the integrator needs them, with a Jacobian by differences. */
final class NetworkOde implements ReferenceOde {
  /** Up to this many cells, or reactors, the Jacobian couples each with all the others. */
  private static final int FULLY_COUPLED = 12;

  private final NetworkBalances network;
  private final int size;

  /** The hold-up and the cell of each component; null and -1 where it has none. */
  private final @Nullable HoldUp[] owners;

  private final int[] cells;

  /** Components that can be moved together, since their cells are out of each other's reach. */
  private final Map<Integer, List<Integer>> groups = new TreeMap<>();

  /** Where each cell's components start, counting through all the hold-ups. */
  private final List<Integer> starts = new ArrayList<>();

  private final int reach;
  private final boolean dispersed;

  /** A time over which the inputs change little. */
  double instant = 1;

  NetworkOde(NetworkBalances network) {
    this.network = network;
    size = network.timeAt + 1;
    owners = new HoldUp[size];
    cells = new int[size];
    Arrays.fill(cells, -1);
    int furthest = 1;
    int widest = 1;
    for (HoldUp holdUp : network.holdUps) {
      furthest = Math.max(furthest, holdUp.reach());
      widest = Math.max(widest, holdUp.width);
      Arrays.fill(owners, holdUp.first, holdUp.first + holdUp.size(), holdUp);
      for (int cell = 0; cell < holdUp.cells; cell++) {
        int start = holdUp.first + cell * holdUp.width;
        Arrays.fill(cells, start, start + holdUp.width, starts.size());
        starts.add(start);
      }
    }
    reach = furthest;
    dispersed = reach > 1;
    for (int i = 0; i < size; i++) {
      HoldUp owner = owners[i];
      boolean outlet = owner != null && i >= owner.first + (owner.cells - 1) * owner.width;
      boolean alone =
          cells[i] < 0
              || starts.size() <= FULLY_COUPLED
              || (outlet && network.holdUps.size() <= FULLY_COUPLED);
      int group = alone ? -1 - i : cells[i] % (2 * reach + 1) * widest + field(i);
      groups.putIfAbsent(group, new ArrayList<>());
      Objects.requireNonNull(groups.get(group)).add(i);
    }
  }

  int size() {
    return size;
  }

  @Override
  public void derivative(double[] y, double[] out) {
    network.evaluate(y, out, true);
  }

  @Override
  public void linearise(double[] y, ReferenceJacobian jacobian) {
    double[] base = new double[size];
    double[] changed = new double[size];
    derivative(y, base);
    for (Map.Entry<Integer, List<Integer>> group : groups.entrySet()) {
      List<Integer> columns = group.getValue();
      if (isIdle(columns.get(0))) {
        continue;
      }
      double[] moved = y.clone();
      List<double[]> unmoved = new ArrayList<>();
      for (int column : columns) {
        unmoved.add(nudge(moved, column));
      }
      network.evaluate(moved, changed, false);
      for (int i = 0; i < columns.size(); i++) {
        int column = columns.get(i);
        if (cells[column] >= 0) {
          owner(column).sources[local(column)] = unmoved.get(i);
        }
        enter(jacobian, column, group.getKey() < 0, base, changed, moved[column] - y[column]);
      }
    }
  }

  private void enter(
      ReferenceJacobian jacobian,
      int column,
      boolean everywhere,
      double[] base,
      double[] changed,
      double step) {
    int cell = cells[column];
    int from = everywhere ? 0 : starts.get(Math.max(0, dispersed ? cell - reach : cell));
    int to =
        everywhere || cell + reach + 1 >= starts.size()
            ? network.timeAt
            : starts.get(cell + reach + 1);
    for (int row = from; row < to; row++) {
      if (everywhere
          || cells[row] == cell
          || (cells[row] >= 0 && (!dispersed || links(row, column)))) {
        jacobian.add(row, column, (changed[row] - base[row]) / step);
      }
    }
  }

  /** Dispersion carries each field on its own, between the points of one element. */
  private boolean links(int row, int column) {
    if (field(row) != field(column)) {
      return false;
    }
    int low = Math.min(local(row), local(column));
    int high = Math.max(local(row), local(column));
    int degree = owner(row).reach();
    return ReferenceKinetics.same(owner(row), owner(column))
        ? high <= (low / degree + 1) * degree
        : cells[row] == cells[column] + 1;
  }

  /** A mode, or a time on which nothing depends. */
  private boolean isIdle(int component) {
    for (ControllerState controller : network.controllers) {
      if (controller.isMode(component)) {
        return true;
      }
    }
    return component == network.timeAt && !network.timed();
  }

  /**
   * Flows need a step that stands clear of their rounding, but a rate law may bend within a trace.
   * So the sources follow their tangent, found with a much smaller step. Returns them as they were.
   */
  private double[] nudge(double[] y, int column) {
    double before = y[column];
    double step =
        column == network.timeAt
            ? instant
            : 1e-6 * Math.abs(before)
                + (cells[column] < 0
                    ? 1e-7 * floor(column)
                    : 0.1 * owner(column).element.floor(field(column)));
    double[] unmoved = new double[0];
    if (cells[column] >= 0) {
      HoldUp owner = owner(column);
      int cell = local(column);
      double small =
          network
              .context
              .accuracy()
              .nudge(field(column), before, owner.volume(y, owner.cell(y, cell)));
      double[] tangent = new double[owner.width];
      y[column] = before + small;
      owner.react(y, cell, tangent);
      unmoved = owner.sources[cell];
      for (int k = 0; k < tangent.length; k++) {
        tangent[k] = unmoved[k] + (tangent[k] - unmoved[k]) * step / small;
      }
      owner.sources[cell] = tangent;
    }
    y[column] = before + step;
    return unmoved;
  }

  /** The polynomials of a dispersed tube ripple round zero, so there all accuracy is absolute. */
  @Override
  public double floor(int component) {
    if (cells[component] >= 0) {
      return (dispersed ? 1e7 : 1) * owner(component).element.floor(field(component));
    }
    if (component == network.timeAt) {
      return Double.MAX_VALUE;
    }
    if (owners[component] != null) {
      return 1;
    }
    int controller =
        network.controllers.size() - 1 - (network.timeAt - 1 - component) / ControllerState.SIZE;
    return network.controllers.get(controller).floor(network.law(controller), component);
  }

  @Override
  public boolean signed(int component) {
    return dispersed || cells[component] < 0;
  }

  @Override
  public boolean usedUp(double[] y, int component) {
    if (signed(component) || !owner(component).element.exhaustible(field(component))) {
      return false;
    }
    HoldUp owner = owner(component);
    return y[component]
        <= network.context.accuracy().trace(field(component))
            * owner.volume(y, owner.cell(y, local(component)));
  }

  private HoldUp owner(int component) {
    return Objects.requireNonNull(owners[component]);
  }

  private int local(int component) {
    return (component - owner(component).first) / owner(component).width;
  }

  private int field(int component) {
    return (component - owner(component).first) % owner(component).width;
  }
}
