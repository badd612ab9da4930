package org.backmix.verification.design;

import java.util.function.DoubleUnaryOperator;
import org.backmix.model.Unit;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.Comparison;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.numerics.FirstZero;
import org.backmix.verification.steady.PowerLawSolutions;
import org.jspecify.annotations.Nullable;

/** The rate of a plant's one reaction against the conversion of the key reactant in a feed. */
final class RateCurve {
  private final FluidElement element;
  private final double[] feed;
  private final double[] direction;
  private final int key;

  private RateCurve(FluidElement element, double[] feed, int key) {
    this.element = element;
    this.feed = feed;
    this.key = key;
    direction = element.direction(0);
  }

  /** The curve that this reactor would follow; null with several reactions or no reactant. */
  static @Nullable RateCurve of(CheckContext context, Unit.Reactor reactor, StreamState feed) {
    int key = Comparison.key(context, feed.concentrations());
    if (context.plant().reactions().size() != 1 || key < 0) {
      return null;
    }
    FluidElement element = new FluidElement(context, reactor);
    StreamState admitted = element.admit(feed);
    return new RateCurve(element, element.state(admitted, admitted.flow()), key);
  }

  int key() {
    return key;
  }

  boolean perCatalyst() {
    return element.kinetics().reaction(0).perCatalyst();
  }

  /** What the rate is per: a reactor's volume, or its catalyst. */
  double size(Unit.Reactor reactor) {
    return perCatalyst() ? reactor.catalyst() : reactor.volume();
  }

  /** Whether the reaction runs in this reactor, with the same constants. */
  boolean hasLawOf(Unit.Reactor other) {
    return size(other) > 0
        && other.kinetics().parameters().equals(element.unit().kinetics().parameters());
  }

  /** Whether this reactor has the same law, heat and pressure. */
  boolean holdsIn(Unit.Reactor other) {
    return hasLawOf(other)
        && other.heat().equals(element.unit().heat())
        && !element.context().drops();
  }

  /** The conversion at which a reactant is used up. */
  double limit() {
    double limit = 1;
    for (int s = 0; s < feed.length; s++) {
      if (direction[s] < 0) {
        limit = Math.min(limit, feed[s] / direction[s] * direction[key] / feed[key]);
      }
    }
    return limit;
  }

  StreamState at(double conversion) {
    return element.stream(
        PowerLawSolutions.leaving(feed, direction, key, feed[key] * (1 - conversion)), 1);
  }

  /** The conversion at which the reaction stops at this temperature. */
  double equilibrium(double kelvin) {
    DoubleUnaryOperator rate =
        share -> {
          double[] y =
              PowerLawSolutions.leaving(feed, direction, key, feed[key] * (1 - share * limit()));
          double volume = element.volume(y, kelvin);
          for (int s = 0; s < element.context().species(); s++) {
            y[s] /= volume;
          }
          return rate(new StreamState(1, kelvin, y));
        };
    return rate.applyAsDouble(0) >= 0 ? limit() * FirstZero.first(rate) : Double.NaN;
  }

  /** −r of the key reactant, per volume or per mass of catalyst as its law is. */
  double rate(double conversion) {
    return rate(at(conversion));
  }

  double rate(StreamState state) {
    return -direction[key]
        * element.kinetics().reaction(0).rate(state.concentrations(), state.temperature());
  }

  /** The conversion that gives this stream's share of the key reactant. */
  double conversion(StreamState stream) {
    if (!element.expands()) {
      return 1 - stream.concentrations()[key] / feed[key];
    }
    double fed = feed[key] / element.moles(feed);
    double expansion = -fed * element.moles(direction) / direction[key];
    double left = stream.moleFraction(key) / fed;
    return (1 - left) / (1 + expansion * left);
  }

  /** Whether the reaction alone makes this stream's composition from the feed. */
  boolean explains(StreamState stream) {
    StreamState made = at(conversion(stream));
    for (int s = 0; s < made.concentrations().length; s++) {
      double gap =
          element.expands()
              ? made.moleFraction(s) - stream.moleFraction(s)
              : (made.concentrations()[s] - stream.concentrations()[s]) / feed[key];
      if (!(Math.abs(gap) < 1e-3)) {
        return false;
      }
    }
    return true;
  }

  /** Whether this stream lies on the curve, in temperature too. */
  boolean passesThrough(StreamState stream) {
    double kelvin = at(conversion(stream)).temperature();
    return !element.cooled() && explains(stream) && Math.abs(kelvin - stream.temperature()) < 0.01;
  }
}
