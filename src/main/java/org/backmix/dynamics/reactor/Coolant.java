package org.backmix.dynamics.reactor;

import org.backmix.dynamics.unit.StateVariable;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.graph.Row;
import org.backmix.graph.Scalar;
import org.backmix.model.reactor.Heat;

/** The numbers of a reactor's coolant, and the balances of those kinds that suit any reactor. */
public final class Coolant {
  /** W/K. */
  public final Scalar ua;

  /** The temperature at which it enters. */
  public final Scalar inlet;

  private final ReactorScope scope;
  private final UnitScope unit;
  private final Wall.Cells cells;
  private final Row row;
  private final Scalar zero;

  public Coolant(ReactorScope scope, Wall.Cells cells) {
    Heat.Exchange wall = (Heat.Exchange) scope.reactor.heat();
    this.scope = scope;
    this.cells = cells;
    unit = scope.unit;
    row = cells.row();
    ua = unit.number("ua", wall.ua());
    inlet = unit.number("coolant", wall.coolant());
    zero = unit.graph.constant(0);
  }

  /** Its flow times its heat capacity, W/K. */
  public Scalar flowCapacity(double flow, double cp) {
    return unit.number("cooling/flow", flow).times(unit.number("cooling/cp", cp));
  }

  /** Its mass times its heat capacity, J/K. */
  public Scalar capacity(double mass, double cp) {
    return unit.number("cooling/mass", mass).times(unit.number("cooling/cp", cp));
  }

  /** Its temperature as a new state, in each lane of a row. */
  public Scalar state(Row where, double initial) {
    return scope.states.add(
        where,
        StateVariable.COOLANT_TEMPERATURE,
        unit.name,
        unit.startingNumber("cooling/initial", initial));
  }

  /** What the fluid in each lane takes from it at this temperature, W. */
  public Scalar heatFrom(Scalar kelvin) {
    return ua.times(cells.share()).times(kelvin.minus(cells.kelvin()));
  }

  Wall fixed() {
    return uniform(inlet, row.total(heatFrom(inlet)), zero);
  }

  private Wall uniform(Scalar kelvin, Scalar supplied, Scalar held) {
    return new Wall(heatFrom(kelvin), supplied, held, kelvin, kelvin, kelvin);
  }

  /** One well-mixed jacket: m cp dTj/dt = flow cp (inlet − Tj) + UA (T − Tj) + power. */
  Wall mixed(Heat.Jacket jacket) {
    Scalar flow = flowCapacity(jacket.flow(), jacket.cp());
    Scalar power = unit.number("cooling/power", jacket.power());
    Scalar mean = row.total(cells.share().times(cells.kelvin()));
    if (jacket.mass() == 0) {
      Scalar kelvin =
          mean.plus(flow.times(inlet.minus(mean)).plus(power).over(flow.plus(ua))).orElse(inlet);
      return uniform(kelvin, row.total(heatFrom(kelvin)), zero);
    }
    Scalar kelvin = state(unit.graph.single(), jacket.initial());
    Scalar capacity = capacity(jacket.mass(), jacket.cp());
    Scalar supplied = flow.times(inlet.minus(kelvin)).plus(power);
    scope.states.derivative(kelvin, supplied.plus(ua.times(mean.minus(kelvin))).over(capacity));
    return uniform(kelvin, supplied, capacity.times(kelvin));
  }

  /** Plug flow with no hold-up, which approaches each tank's temperature exponentially. */
  Wall coil(Heat.Coil coil) {
    Scalar flow = flowCapacity(coil.flow(), coil.cp());
    Scalar units = ua.gate(flow.max(0).inverse()).times(cells.share());
    Scalar own = row.link();
    Scalar entering = row.previous(own, inlet);
    Scalar rise = units.negated().expm1().times(entering.minus(cells.kelvin()));
    own.define(entering.plus(rise));
    Scalar heat = flow.times(rise).negated();
    return new Wall(heat, row.total(heat), zero, own, inlet, row.last(own));
  }
}
