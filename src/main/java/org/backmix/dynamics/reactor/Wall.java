package org.backmix.dynamics.reactor;

import org.backmix.dynamics.unit.StateVariable;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.graph.Row;
import org.backmix.graph.Scalar;
import org.backmix.model.Measure;
import org.backmix.model.reactor.Heat;

/**
 * What takes heat from a reactor's cells, or gives it.
 *
 * @param heat what each cell takes in, W
 * @param supplied the heat that comes from outside the reactor and its jacket, W
 * @param held the heat in its jacket, counted from 0 K
 * @param before the coolant's temperature where each cell begins, in the fluid's direction
 * @param after the same where it ends
 */
public record Wall(Scalar heat, Scalar supplied, Scalar held, Scalar before, Scalar after) {
  /** How far a cell's end lies from its middle, over how far a Gauss point does. */
  private static final double REACH = Math.sqrt(3);

  /** Below this many transfer units, a series replaces a difference of nearly equal terms. */
  private static final double FEW_UNITS = 1e-3;

  /**
   * The fluid behind a wall.
   *
   * @param share of the wall, in each cell
   * @param spread half the difference in temperature between a cell's two Gauss points
   */
  public record Cells(Row row, Scalar share, Scalar mean, Scalar spread) {
    public static Cells uniform(Row row, Scalar share, Scalar kelvin) {
      return new Cells(row, share, kelvin, kelvin.graph().constant(0));
    }
  }

  /** The wall of a reactor with an energy balance. It states the measures of its own. */
  public static Wall of(ReactorScope scope, Cells cells) {
    Heat.Exchange exchange = (Heat.Exchange) scope.reactor.heat();
    Coolant coolant = new Coolant(scope, exchange, cells);
    Heat.Cooling cooling = exchange.cooling();
    boolean against = cooling instanceof Heat.TubeJacket jacket && jacket.countercurrent();
    Wall wall;
    if (cooling instanceof Heat.Jacket jacket) {
      wall = coolant.mixed(jacket);
    } else if (cooling instanceof Heat.Coil coil) {
      wall = coolant.passing(coolant.flowCapacity(coil.flow(), coil.cp()), false);
    } else if (cooling instanceof Heat.TubeJacket jacket) {
      wall =
          jacket.mass() > 0
              ? coolant.lingering(jacket)
              : coolant.passing(coolant.flowCapacity(jacket.flow(), jacket.cp()), against);
    } else {
      wall = coolant.fixed();
    }
    Row row = cells.row();
    scope.unit.measure(Measure.Kind.DUTY, row.total(wall.heat));
    scope.unit.measure(
        Measure.Kind.COOLANT_TEMPERATURE, against ? row.first(wall.before) : row.last(wall.after));
    return wall;
  }

  /** The heat that a unit of volume at this temperature takes from a coolant that stays at one. */
  public static Scalar heatPerVolume(ReactorScope scope, Scalar kelvin) {
    Cells cell = Cells.uniform(scope.graph.single(), scope.volume.inverse(), kelvin);
    return new Coolant(scope, (Heat.Exchange) scope.reactor.heat(), cell).fixed().heat;
  }

  private static final class Coolant {
    private final ReactorScope scope;
    private final UnitScope unit;
    private final Cells cells;
    private final Row row;
    private final Scalar ua;
    private final Scalar inlet;
    private final Scalar zero;

    Coolant(ReactorScope scope, Heat.Exchange wall, Cells cells) {
      this.scope = scope;
      this.cells = cells;
      unit = scope.unit;
      row = cells.row();
      ua = unit.number("ua", wall.ua());
      inlet = unit.number("coolant", wall.coolant());
      zero = unit.graph.constant(0);
    }

    Scalar flowCapacity(double flow, double cp) {
      return unit.number("cooling/flow", flow).times(unit.number("cooling/cp", cp));
    }

    private Scalar capacity(double mass, double cp) {
      return unit.number("cooling/mass", mass).times(unit.number("cooling/cp", cp));
    }

    private Scalar state(Row where, double initial) {
      return scope.states.add(
          where,
          StateVariable.COOLANT_TEMPERATURE,
          unit.name,
          unit.startingNumber("cooling/initial", initial));
    }

    private Scalar heatFrom(Scalar kelvin) {
      return ua.times(cells.share()).times(kelvin.minus(cells.mean()));
    }

    Wall fixed() {
      return new Wall(heatFrom(inlet), row.total(heatFrom(inlet)), zero, inlet, inlet);
    }

    /** One well-mixed jacket: m cp dTj/dt = flow cp (inlet − Tj) + UA (T − Tj) + power. */
    Wall mixed(Heat.Jacket jacket) {
      Scalar flow = flowCapacity(jacket.flow(), jacket.cp());
      Scalar power = unit.number("cooling/power", jacket.power());
      Scalar mean = row.total(cells.share().times(cells.mean()));
      if (jacket.mass() == 0) {
        Scalar kelvin =
            mean.plus(flow.times(inlet.minus(mean)).plus(power).over(flow.plus(ua))).orElse(inlet);
        return new Wall(heatFrom(kelvin), row.total(heatFrom(kelvin)), zero, kelvin, kelvin);
      }
      Scalar kelvin = state(unit.graph.single(), jacket.initial());
      Scalar capacity = capacity(jacket.mass(), jacket.cp());
      Scalar supplied = flow.times(inlet.minus(kelvin)).plus(power);
      scope.states.derivative(kelvin, supplied.plus(ua.times(mean.minus(kelvin))).over(capacity));
      return new Wall(heatFrom(kelvin), supplied, capacity.times(kelvin), kelvin, kelvin);
    }

    /**
     * Plug flow with no hold-up. In each cell it approaches the fluid's temperature exponentially,
     * which is exact where that is linear.
     */
    Wall passing(Scalar flow, boolean against) {
      Scalar units = ua.gate(flow.max(0).inverse()).times(cells.share());
      Scalar effectiveness = units.negated().expm1().negated();
      Scalar bySlope =
          units
              .minus(FEW_UNITS)
              .select(
                  effectiveness.times(units.inverse().plus(0.5)).from(1),
                  units.times(units).times(units.times(0.5).from(1)).over(12));
      Scalar leaving = row.link();
      Scalar entering = against ? row.next(leaving, inlet) : row.previous(leaving, inlet);
      Scalar rise =
          effectiveness
              .times(cells.mean().minus(entering))
              .plus(bySlope.times(cells.spread()).times((against ? -2 : 2) * REACH));
      leaving.define(entering.plus(rise));
      Scalar heat = flow.times(rise).negated();
      return new Wall(
          heat, row.total(heat), zero, against ? leaving : entering, against ? entering : leaving);
    }

    /**
     * Plug flow with a mass of its own. In each cell its temperature is a straight line, whose
     * values at the two Gauss points are the states: the discontinuous Galerkin method.
     */
    Wall lingering(Heat.TubeJacket jacket) {
      boolean against = jacket.countercurrent();
      double reach = against ? -REACH : REACH;
      Scalar flow = flowCapacity(jacket.flow(), jacket.cp());
      Scalar capacity = capacity(jacket.mass(), jacket.cp()).times(cells.share());
      Scalar first = state(row, jacket.initial());
      Scalar second = state(row, jacket.initial());
      Scalar mean = first.plus(second).times(0.5);
      Scalar spread = second.minus(first).times(0.5);
      Scalar leaving = mean.plus(spread.times(reach));
      Scalar entering = against ? row.next(leaving, inlet) : row.previous(leaving, inlet);
      Scalar brought = flow.times(entering.minus(leaving));
      Scalar gain = brought.minus(heatFrom(mean));
      Scalar tilt =
          flow.times(reach)
              .times(mean.times(2).minus(entering).minus(leaving))
              .plus(ua.times(cells.share()).times(cells.spread().minus(spread)));
      scope.states.derivative(first, gain.minus(tilt).over(capacity));
      scope.states.derivative(second, gain.plus(tilt).over(capacity));
      Scalar supplied = flow.times(inlet.minus(against ? row.first(leaving) : row.last(leaving)));
      return new Wall(
          heatFrom(mean),
          supplied,
          row.total(capacity.times(mean)),
          against ? leaving : entering,
          against ? entering : leaving);
    }
  }
}
