package org.backmix.verification.steady;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.Comparison;
import org.backmix.verification.balance.CoolantBalance;
import org.backmix.verification.balance.DesignEquation;
import org.backmix.verification.balance.EquationSolution;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.GeneralEquations;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.numerics.NewtonKrylov;
import org.jspecify.annotations.Nullable;

/** A stirred tank or a cascade at steady state. */
final class SteadyTanks implements SteadyStage {
  private final CheckContext context;
  private final Unit.Tanks unit;
  private final FluidElement element;
  private final double supply;
  private @Nullable MixedFlowEquation mixedFlow;

  /** What the last solution gave for the coolant as it leaves, the wall's heat and the mean T. */
  private double coolant;

  private double duty;
  private double meanKelvin;
  private final double[] swellings;

  SteadyTanks(CheckContext context, Unit.Tanks unit) {
    this.context = context;
    this.unit = unit;
    element = new FluidElement(context, unit);
    supply = element.coolant();
    swellings = new double[unit.tanks()];
    Arrays.fill(swellings, 1);
  }

  /** Compares the simulated outlet with what the equation makes of the simulated inlet. */
  Check check() {
    StreamState inlet = context.end().reactor(unit.name()).inlet();
    Outlet outlet = outlet(inlet, context.accuracy().working());
    Comparison comparison =
        new Comparison(context, unit.name())
            .conversion(StreamSums.molarFlows(inlet), StreamSums.molarFlows(outlet.stream()))
            .contents(outlet.stream(), mixedFlow != null && mixedFlow.marginal())
            .relative(Measure.Kind.FLOW, outlet.stream().flow());
    if (unit.heat().hasCoolantBalance()) {
      comparison.relative(Measure.Kind.COOLANT_TEMPERATURE, coolant);
    }
    if (element.cooled()) {
      double perKelvin = unit.volume() * element.conductance();
      comparison.add(Measure.Kind.DUTY, unit.name(), -1, duty, perKelvin * meanKelvin);
    }
    return comparison.check(SteadyUnitChecks.title(unit), outlet.equation(), unit);
  }

  /** The flow out of each tank, given the simulated inlet. */
  double[] flows() {
    double last =
        outlet(context.end().reactor(unit.name()).inlet(), context.accuracy().working()).stream()
            .flow();
    double[] flows = new double[swellings.length];
    for (int tank = 0; tank < flows.length; tank++) {
      flows[tank] = last * swellings[tank] / swellings[flows.length - 1];
    }
    return flows;
  }

  @Override
  public Outlet outlet(StreamState arriving, double accuracy) {
    StreamState inlet = element.admit(arriving);
    double[] start = element.state(inlet, inlet.flow());
    double tau = unit.volume() / inlet.flow();
    PowerLawSolutions power = PowerLawSolutions.of(element, start);
    EquationSolution closed = power == null ? null : power.tanks(start, tau, unit.tanks());
    if (closed != null) {
      return new Outlet(element.stream(closed.state(), inlet.flow()), closed.equation());
    }
    double[][] last = inTurn(start, tau, wallTemperature(start, tau, accuracy), accuracy);
    DesignEquation equation =
        GeneralEquations.withWall(equation(start, last[0], last[1], tau), element, coolant);
    return new Outlet(element.stream(last[1], inlet.flow()), equation);
  }

  /** A jacket's own temperature, or else that of the coolant which meets the first tank. */
  private double wallTemperature(double[] start, double tau, double accuracy) {
    Heat.Jacket jacket = CoolantBalance.jacket(unit);
    if (jacket == null) {
      return supply;
    }
    double simulated = context.simulated(Measure.Kind.COOLANT_TEMPERATURE, unit.name());
    UnaryOperator<double[]> answer =
        x -> {
          inTurn(start, tau, x[0], accuracy);
          return new double[] {
            CoolantBalance.jacketAtRest((Heat.Exchange) unit.heat(), jacket, meanKelvin)
          };
        };
    return NewtonKrylov.solve(
        answer,
        new double[] {Double.isNaN(simulated) ? supply : simulated},
        new double[1],
        accuracy)[0];
  }

  /** Solves each tank, and returns what enters and what leaves the last. */
  private double[][] inTurn(double[] start, double tau, double wall, double accuracy) {
    if (mixedFlow == null) {
      mixedFlow = new MixedFlowEquation(element);
    }
    int count = unit.tanks();
    double[] in = start;
    double[] y = start;
    coolant = wall;
    duty = 0;
    meanKelvin = 0;
    for (int tank = 1; tank <= count; tank++) {
      StreamState simulated = StreamSums.leavingTank(context, unit, tank);
      double[] guess = simulated == null ? y : element.state(simulated, unit.volume() / tau);
      element.setCoolant(coolant);
      in = y;
      y = mixedFlow.outlet(in, tau / count, guess, accuracy);
      double kelvin = element.temperature(y);
      duty += element.wallHeat(kelvin) * unit.volume() / count;
      meanKelvin += kelvin / count;
      swellings[tank - 1] = element.volume(y, kelvin);
      coolant = CoolantBalance.after(unit, coolant, kelvin);
    }
    return new double[][] {in, y};
  }

  private DesignEquation equation(double[] start, double[] intoLast, double[] end, double tau) {
    boolean single = element.kinetics().size() == 1 && element.rate(0, end) != 0;
    for (int s = 0; single && s < context.species(); s++) {
      single =
          end[s] > context.accuracy().trace(s)
              || element.kinetics().reaction(0).coefficient(s) >= 0;
    }
    GeneralEquations equations = new GeneralEquations(element, single ? start : intoLast, end, tau);
    if (element.cooled()) {
      equations.table().add("Q", Dimension.POWER, duty);
    }
    int key = Comparison.key(context, start);
    if (!single) {
      return equations.inMixedFlow();
    }
    if (unit.tanks() == 1 || key < 0) {
      return equations.designIntegral("V/F0 = X/(-r)");
    }
    equations.table().number("N", unit.tanks()).number("X_before", 1 - intoLast[key] / start[key]);
    return equations.designIntegral("V/(N F0) = (X - X_before)/(-r)");
  }
}
