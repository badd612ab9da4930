package org.backmix.dynamics.elements;

import java.util.Arrays;
import org.backmix.dynamics.reactor.Coolant;
import org.backmix.dynamics.reactor.ReactorScope;
import org.backmix.dynamics.reactor.Wall;
import org.backmix.graph.Row;
import org.backmix.graph.Scalar;
import org.backmix.model.reactor.Heat;
import org.backmix.tube.Element;
import org.jspecify.annotations.Nullable;

/** The wall of a tube on elements, along which a coolant may flow, with the fluid or against it. */
final class TubeWall {
  /**
   * More transfer units in one element change nothing, and a coolant that has stopped has no end of
   * them.
   */
  private static final double MOST_UNITS = 1e14;

  final Wall wall;

  /** That of a coolant with a mass, in tube volumes a second; else zero. */
  Scalar speed;

  /** The temperature at which that enters; not a number while it stands still. */
  Scalar entering;

  /** Null unless it has a mass. */
  @Nullable Transport transport;

  private final ElementRows rows;
  private final Scalar kelvin;
  private final Coolant coolant;

  /** {@code edges} is the speed of each, in tube volumes a second. */
  TubeWall(ReactorScope scope, ElementRows rows, Scalar kelvin, Scalar edges) {
    this.rows = rows;
    this.kelvin = kelvin;
    Wall.Cells cells = new Wall.Cells(rows.nodes, rows.share, kelvin);
    coolant = new Coolant(scope, cells);
    speed = scope.graph.constant(0);
    entering = speed;
    if (((Heat.Exchange) scope.reactor.heat()).cooling() instanceof Heat.TubeJacket jacket) {
      Scalar flow = coolant.flowCapacity(jacket.flow(), jacket.cp());
      wall =
          (lingers(scope)
                  ? lingering(scope, jacket, flow, edges)
                  : passing(flow, jacket.countercurrent()))
              .measured(scope, rows.nodes);
    } else {
      wall = Wall.of(scope, cells);
    }
  }

  /** Whether a tube's coolant has a mass, and so fronts of its own. */
  static boolean lingers(ReactorScope scope) {
    return scope.reactor.heat() instanceof Heat.Exchange wall
        && wall.cooling() instanceof Heat.TubeJacket jacket
        && jacket.mass() > 0;
  }

  /** m cp (∂Tc/∂t + c ∂Tc/∂x) = UA (T − Tc), where c is its flow over its mass. */
  private Wall lingering(ReactorScope scope, Heat.TubeJacket jacket, Scalar flow, Scalar edges) {
    boolean against = jacket.countercurrent();
    Scalar capacity = coolant.capacity(jacket.mass(), jacket.cp());
    Scalar own = coolant.state(rows.nodes, jacket.initial());
    speed = flow.over(capacity).times(against ? -1 : 1);
    entering = flow.select(coolant.inlet, Double.NaN);
    transport =
        new Transport(rows, speed.minus(rows.between(edges)), speed.minus(edges), speed, true);
    Scalar first = against ? rows.atInlet(own) : coolant.inlet;
    Scalar carried =
        transport.of(
            own, speed.max(0).times(coolant.inlet), against ? coolant.inlet : rows.nodes.last(own));
    Scalar warmed = kelvin.minus(own).times(coolant.ua.over(capacity));
    scope.states.derivative(own, rows.lowered(warmed.minus(carried.over(rows.spread(rows.width)))));
    Scalar leaving = against ? first : rows.nodes.last(own);
    return new Wall(
        coolant.heatFrom(own),
        flow.times(coolant.inlet.minus(leaving)),
        capacity.times(rows.integral(own)),
        own,
        first,
        leaving);
  }

  /**
   * With no hold-up, dTc/dξ = z (T − Tc) in an element of z transfer units. In orthonormal Legendre
   * polynomials, Galerkin's equations for the difference T − Tc are tridiagonal (Hairer and Wanner,
   * Solving ODEs II, section IV.5). They are eliminated from the highest term down, which leaves
   * one equation for each element, in the coolant that enters it.
   */
  private Wall passing(Scalar flow, boolean against) {
    Element element = rows.element;
    int top = element.degree;
    Scalar units = coolant.ua.gate(flow.max(0).inverse()).times(rows.width).min(MOST_UNITS);
    Scalar[] pivots = new Scalar[top + 1];
    Scalar[] sides = new Scalar[top + 1];
    Scalar[] couplings = new Scalar[top + 1];
    pivots[top] = units.over(4 * top + 2).plus(1);
    sides[top] = mode(top);
    for (int k = top; k > 0; k--) {
      couplings[k] = units.times((against ? -0.5 : 0.5) / Math.sqrt(4.0 * k * k - 1));
      Scalar ratio = couplings[k].over(pivots[k]);
      pivots[k - 1] = couplings[k].times(ratio).plus(units.times(k == 1 ? 0.5 : 0)).plus(1);
      sides[k - 1] = mode(k - 1).plus(ratio.times(sides[k]));
    }
    Row elements = rows.elements;
    Scalar leaving = elements.link();
    Scalar arriving =
        against ? elements.next(leaving, coolant.inlet) : elements.previous(leaving, coolant.inlet);
    Scalar term = sides[0].minus(arriving).over(pivots[0]);
    leaving.define(arriving.plus(units.times(term)));
    Scalar difference = rows.spread(term);
    for (int k = 1; k <= top; k++) {
      int degree = k;
      term = sides[k].minus(couplings[k].times(term)).over(pivots[k]);
      difference =
          difference.plus(
              rows.shaped(term, j -> Math.sqrt(2 * degree + 1) * element.legendre[j][degree]));
    }
    Scalar heat = difference.times(rows.share).times(coolant.ua.negated());
    Scalar out = against ? elements.first(leaving) : elements.last(leaving);
    return new Wall(
        heat,
        rows.nodes.total(heat),
        flow.graph().constant(0),
        kelvin.minus(difference),
        against ? out : coolant.inlet,
        out);
  }

  /** The coefficient of one orthonormal polynomial in the fluid's temperature. */
  private Scalar mode(int k) {
    return rows.weighted(
        kelvin,
        Arrays.stream(rows.element.modes[k]).map(share -> share / Math.sqrt(2 * k + 1)).toArray());
  }
}
