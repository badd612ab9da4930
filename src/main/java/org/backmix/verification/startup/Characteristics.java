package org.backmix.verification.startup;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.NavigableSet;
import java.util.function.DoubleFunction;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.DesignEquation;
import org.backmix.verification.balance.EquationSolution;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.GeneralEquations;
import org.backmix.verification.balance.SymbolTable;
import org.backmix.verification.numerics.ExtrapolationIntegrator;
import org.backmix.verification.numerics.ReferenceJacobian;
import org.backmix.verification.numerics.ReferenceOde;
import org.backmix.verification.numerics.StoredSolution;
import org.backmix.verification.steady.PlugFlowEquation;
import org.backmix.verification.steady.PowerLawSolutions;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of fluid in a plug flow tube between two times. It is a batch at constant pressure,
 * wherever the flow has taken it.
 */
final class Characteristics {
  /** Fluid that entered this nearly alike shares one integration. */
  private static final double ALIKE = 1e-12;

  private final CheckContext context;
  private final int index;
  private final InputTimeline timeline;
  private final NavigableSet<Double> breaks;
  private final DoubleFunction<double[]> outputs;
  private final IdentityHashMap<Plant, Leg> legs = new IdentityHashMap<>();

  /** {@code outputs} gives the controllers' outputs against time. */
  Characteristics(
      CheckContext context, int index, NetworkHistory history, DoubleFunction<double[]> outputs) {
    this.context = context;
    this.index = index;
    timeline = history.timeline;
    breaks = history.breaks;
    this.outputs = outputs;
  }

  FluidElement elementAt(double time) {
    return leg(time).at(time);
  }

  /** The state, at the later time, of fluid that had this one at the earlier. */
  double[] follow(double[] start, double from, double to) {
    double[] y = start;
    for (double time = from; ; ) {
      double end = Math.min(to, timeline.nextChange(time));
      Leg leg = leg(time);
      y = leg.advance(y, time, end);
      if (end >= to) {
        return y;
      }
      FluidElement before = leg.at(end);
      y = before.heated() ? elementAt(end).state(before.stream(y, 1), 1) : y;
      time = end;
    }
  }

  /** The equation for fluid that entered in this state. */
  DesignEquation equation(double[] start, double from, double to) {
    FluidElement element = elementAt(to);
    PlugFlowEquation plug = new PlugFlowEquation(element);
    double[] end = follow(start, from, to);
    EquationSolution closed = plug.closedForm(start, to - from, "theta");
    SymbolTable table =
        new SymbolTable(element.context())
            .time("t", to)
            .time("t_in", from)
            .time("theta", to - from);
    if (closed != null && alike(closed.state(), end, element)) {
      return closed.equation().and("theta = t - t_in", table);
    }
    GeneralEquations equations = new GeneralEquations(element, start, end, to - from);
    equations.table().each(Measure.Kind.CONCENTRATION, "0", start, 1);
    DesignEquation balances =
        equations.balances("dN_i/dt = V r_i", "dH/dt = V sum (-DeltaH_j) r_j", " + Q");
    return GeneralEquations.withWall(balances, element, Double.NaN).and("theta = t - t_in", table);
  }

  private static boolean alike(double[] a, double[] b, FluidElement element) {
    for (int i = 0; i < a.length; i++) {
      if (!(Math.abs(a[i] - b[i])
          <= ALIKE * Math.abs(a[i]) + (a[i] == 0 ? 0 : 1e-30 * element.floor(i)))) {
        return false;
      }
    }
    return true;
  }

  private Leg leg(double time) {
    Plant plant = timeline.at(time);
    Leg leg = legs.get(plant);
    if (leg == null) {
      leg = new Leg(plant);
      legs.put(plant, leg);
    }
    return leg;
  }

  /** The tube while one plant is in force. As an equation, its state has the time at its end. */
  private final class Leg implements ReferenceOde {
    private final Plant plant;
    private final boolean moving;
    private final int size;
    private final PlugFlowEquation plug;
    private final @Nullable PowerLawSolutions power;
    private FluidElement element;
    private @Nullable ExtrapolationIntegrator integrator;
    private @Nullable StoredSolution last;
    private double[] lastStart = new double[0];
    private double instant;

    Leg(Plant plant) {
      this.plant = plant;
      moving = InputTimeline.feltIn(plant.units().get(index)).anyMatch(plant::moves);
      element = element(context, plant);
      size = element.size();
      plug = new PlugFlowEquation(element);
      power = element.expands() && moving ? null : PowerLawSolutions.of(element);
    }

    FluidElement at(double time) {
      if (moving) {
        context.budget().spend(400);
        element = element(element.context(), plant.at(time, outputs.apply(time)));
      }
      return element;
    }

    private FluidElement element(CheckContext earlier, Plant now) {
      return new FluidElement(
          earlier.during(now), (Unit.Reactor) now.units().get(index), FluidElement.Clock.AGE);
    }

    double[] advance(double[] y, double from, double to) {
      double accuracy = Math.min(1e-6, 10 * context.accuracy().working());
      if (moving) {
        if (integrator == null) {
          integrator = new ExtrapolationIntegrator(this, size + 1, context.budget());
        }
        double[] timed = Arrays.copyOf(y, size + 1);
        timed[size] = from;
        instant = 1e-7 * (to - from) + 1e-12 * Math.abs(to);
        integrator.scaleTo(timed);
        integrator.suggest((to - from) / 4);
        for (double time = from; time < to; ) {
          Double bend = breaks.higher(time);
          double next = bend == null ? to : Math.min(to, bend);
          for (double left = next - time; left > 0; ) {
            left -= integrator.step(timed, left, accuracy);
          }
          time = next;
        }
        return Arrays.copyOf(timed, size);
      }
      context.budget().spend(100);
      if (element.kinetics().size() == 0 && !element.cooled()) {
        return y;
      }
      if (power != null) {
        double volume = element.volume(y);
        double left =
            y[power.reactant()] > 0
                ? volume * power.left(y[power.reactant()] / volume, to - from)
                : 0;
        return PowerLawSolutions.leaving(
            y, element.direction(0), power.reactant(), Double.isNaN(left) ? 0 : left);
      }
      if (last == null || !alike(lastStart, y, element)) {
        lastStart = y;
        last = new StoredSolution(plug.integrator(), y, accuracy);
      }
      return last.at(to - from);
    }

    @Override
    public void derivative(double[] y, double[] out) {
      at(y[size]).derivative(y, out);
      out[size] = 1;
    }

    @Override
    public void linearise(double[] y, ReferenceJacobian jacobian) {
      double[] now = new double[size];
      double[] later = new double[size];
      at(y[size] + instant).derivative(y, later);
      at(y[size]).derivative(y, now);
      element.linearise(y, jacobian, size + 1);
      for (int i = 0; i < size; i++) {
        jacobian.add(i, size, (later[i] - now[i]) / instant);
      }
    }

    @Override
    public double floor(int component) {
      return component == size ? Double.MAX_VALUE : element.floor(component);
    }

    @Override
    public boolean signed(int component) {
      return component == size;
    }

    @Override
    public boolean usedUp(double[] y, int component) {
      return element.usedUp(y, component);
    }
  }
}
