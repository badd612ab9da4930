package org.backmix.verification.startup;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.backmix.model.Feed;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.model.chemistry.Fluid;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.chemistry.ReferenceFormula;
import org.backmix.verification.chemistry.ReferenceThermo;
import org.backmix.verification.numerics.CannotCheck;
import org.jspecify.annotations.Nullable;

/** Reads measures from a network that has just been evaluated. */
final class MeasureReader {
  private final NetworkBalances network;

  MeasureReader(NetworkBalances network) {
    this.network = network;
  }

  /**
   * NaN where it is undefined, or at a place outside the network.
   *
   * @throws CannotCheck for a measure that the checker cannot follow in time
   */
  double value(Measure measure, double[] y) {
    Plant plant = network.context.plant();
    String place = measure.place();
    int s = measure.species();
    StreamState stream = stream(place);
    HoldUp holdUp = network.holdUpOf.get(place);
    boolean vessel = holdUp != null && holdUp.element.timed();
    return switch (measure.kind()) {
      case TIME -> Math.max(0, y[network.timeAt]);
      case CONCENTRATION -> stream.concentrations()[s];
      case MOLAR_FLOW -> vessel ? Double.NaN : stream.molarFlow(s);
      case MOLE_FRACTION -> stream.moleFraction(s);
      case FLOW -> vessel ? Double.NaN : stream.flow();
      case TEMPERATURE -> stream.temperature();
      case PRESSURE -> pressure(measure, stream);
      case VOLUME -> wholeVolume(place) * (vessel ? stream.flow() : 1);
      case SPACE_TIME -> wholeVolume(place) * (vessel ? stream.flow() : 1) / inlet(place).flow();
      case CONVERSION ->
          1
              - stream.molarFlow(s)
                  / (vessel && holdUp instanceof StirredHoldUp pot
                      ? pot.charged(y, s)
                      : inlet(place).molarFlow(s));
      case OVERALL_CONVERSION -> overallConversion(measure, y);
      case COOLANT_TEMPERATURE -> holdUp == null ? Double.NaN : holdUp.coolant;
      case DUTY -> duty(measure, holdUp);
      case HOT_SPOT -> {
        if (holdUp == null || holdUp.cells > 1) {
          throw unknown(measure);
        }
        yield stream.temperature();
      }
      case OUTPUT -> output(place, measure.name().endsWith(".setpoint"));
      case NAMED -> value(Objects.requireNonNull(plant.measures().get(measure.name())), y);
      case AMOUNT -> {
        if (holdUp == null || holdUp.cells > 1) {
          throw unknown(measure);
        }
        double held = ((Unit.Reactor) network.layout.unit(place)).volume();
        yield held * (vessel ? stream.molarFlow(s) : stream.concentrations()[s]);
      }
      case PEAK_TEMPERATURE, WARMING, RATE, PEAK, LOWEST, TIME_OF_PEAK, INTEGRAL, FINAL ->
          throw unknown(measure);
    };
  }

  double value(Formula formula, double[] y) {
    return ReferenceFormula.evaluate(
        formula.expr(),
        name -> {
          Measure measure = formula.measures().get(name);
          return measure != null
              ? value(measure, y)
              : network.context.plant().parameters().getOrDefault(name, Double.NaN);
        });
  }

  StreamState stream(String place) {
    StreamState stream = network.streams.get(place);
    return stream != null
        ? stream
        : network.context.plant().products().contains(place) ? inlet(place) : undefined();
  }

  StreamState inlet(String place) {
    StreamState stream = network.entering(place);
    return stream != null ? stream : undefined();
  }

  private StreamState undefined() {
    double[] none = new double[network.context.species()];
    Arrays.fill(none, Double.NaN);
    return new StreamState(Double.NaN, Double.NaN, none);
  }

  private double wholeVolume(String place) {
    Unit.Reactor reactor = (Unit.Reactor) network.layout.unit(place);
    return reactor.volume() / reactor.voidFraction();
  }

  private double pressure(Measure measure, StreamState stream) {
    Fluid fluid = network.context.plant().fluid();
    if (!fluid.gas() && network.context.drops()) {
      throw unknown(measure);
    }
    return fluid.gas()
        ? StreamSums.total(stream.concentrations())
            * ReferenceThermo.GAS_CONSTANT
            * stream.temperature()
        : fluid.pressure();
  }

  private double overallConversion(Measure measure, double[] y) {
    Plant plant = network.context.plant();
    int s = measure.species();
    double in = 0;
    double out = 0;
    for (Unit unit : plant.units()) {
      if (unit instanceof Unit.Vessel vessel) {
        if (!plant.products().isEmpty()
            || !(network.holdUpOf.get(unit.name()) instanceof StirredHoldUp pot)) {
          throw unknown(measure);
        }
        in += vessel.volume() * pot.charged(y, s);
        out += vessel.volume() * stream(unit.name()).molarFlow(s);
      } else if (unit instanceof Unit.Reactor && plant.products().isEmpty()) {
        throw unknown(measure);
      }
    }
    for (String product : plant.products()) {
      out += stream(product).molarFlow(s);
    }
    for (Feed feed : plant.products().isEmpty() ? List.<Feed>of() : plant.feeds()) {
      in += feed.flow() * feed.concentrations()[s];
    }
    return 1 - out / in;
  }

  private double duty(Measure measure, @Nullable HoldUp holdUp) {
    Unit unit = network.layout.unit(measure.place());
    if (unit instanceof Unit.Inline) {
      // A heater's one side, or an exchanger's cold one.
      String side = unit.inlets().get(unit.inlets().size() - 1);
      StreamState in = inlet(side);
      return in.flow() == 0
          ? 0
          : StreamSums.enthalpy(network.context, in, stream(side).temperature())
              - StreamSums.enthalpy(network.context, in, in.temperature());
    }
    if (!(holdUp instanceof StirredHoldUp) || !holdUp.element.heated()) {
      throw unknown(measure);
    }
    return holdUp.duty;
  }

  private double output(String controller, boolean setpoint) {
    for (int c = 0; c < network.outputs.length; c++) {
      if (network.law(c).name().equals(controller)) {
        return setpoint ? network.law(c).setpoint() : network.outputs[c];
      }
    }
    return Double.NaN;
  }

  private static CannotCheck unknown(Measure measure) {
    return new CannotCheck("the checker cannot follow `" + measure.name() + "` in time");
  }
}
