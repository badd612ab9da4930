package org.backmix.verification.balance;

import java.util.List;
import java.util.Objects;
import org.backmix.model.Feed;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;
import org.backmix.result.StreamState;
import org.backmix.verification.chemistry.ErrorScales;
import org.backmix.verification.chemistry.ReferenceRate;
import org.backmix.verification.numerics.CannotCheck;
import org.jspecify.annotations.Nullable;

/**
 * Holds an equation's values against the simulated ones at one place. All must agree. The check
 * shows the first value given, or the worst if it fails.
 */
public final class Comparison {
  /**
   * One value.
   *
   * @param excess what is left of the error after the allowance
   */
  public record Item(
      String measure,
      Dimension dimension,
      double expected,
      double simulated,
      double error,
      double excess,
      Check.@Nullable Symbol allowance) {}

  /** A stream with less than this share of the feed carries only rounding. */
  private static final double IDLE = 1e-12;

  private final CheckContext context;
  private final String place;
  private @Nullable Item first;
  private @Nullable Item worst;
  private Check.@Nullable Symbol allowance;

  public Comparison(CheckContext context, String place) {
    this.context = context;
    this.place = place;
  }

  /**
   * The reactant by which a textbook would count: of the first reaction that has one to speak of,
   * its basis, or else the first written. -1 if there is none.
   */
  public static int key(CheckContext context, double[] amounts) {
    double total = 0;
    double peaks = 0;
    for (int s = 0; s < context.species(); s++) {
      total += amounts[s];
      peaks = Math.max(peaks, context.accuracy().peak(s));
    }
    for (int j = 0; j < context.kinetics().size(); j++) {
      ReferenceRate law = context.kinetics().reaction(j);
      int basis = context.plant().reactions().get(j).basis();
      int found = -1;
      for (int s : law.species) {
        boolean present = amounts[s] / total > context.accuracy().floor(s) / peaks;
        if (law.coefficient(s) < 0 && present && (found < 0 || s == basis)) {
          found = s;
        }
      }
      if (found >= 0) {
        return found;
      }
    }
    return -1;
  }

  /** The reactor's conversion of its key reactant, from the amounts that enter and remain. */
  public Comparison conversion(double[] in, double[] out) {
    return conversion(Measure.Kind.CONVERSION, place, in, out);
  }

  public Comparison conversion(Measure.Kind kind, String where, double[] in, double[] out) {
    int key = key(context, in);
    if (key >= 0) {
      double left = out[key] / in[key];
      add(kind, where, key, 1 - left, Math.max(1, left));
    }
    return this;
  }

  /** Every concentration, the temperature and the flow. */
  public Comparison stream(StreamState expected) {
    contents(expected, false);
    return relative(Measure.Kind.FLOW, expected.flow());
  }

  /** Every concentration, relative to itself or else to its peak, and the temperature. */
  public Comparison contents(StreamState expected, boolean absolute) {
    ErrorScales accuracy = context.accuracy();
    int key = Math.max(0, key(context, expected.concentrations()));
    for (int i = 0; i < context.species(); i++) {
      int s = (key + i) % context.species();
      double value = expected.concentrations()[s];
      double scale = Math.max(value, absolute ? accuracy.peak(s) : accuracy.floor(s));
      add(Measure.Kind.CONCENTRATION, place, s, value, scale);
    }
    return relative(Measure.Kind.TEMPERATURE, expected.temperature());
  }

  public Comparison relative(Measure.Kind kind, double expected) {
    return add(kind, place, -1, expected, Math.abs(expected));
  }

  /**
   * Two accounts of one stream. Only what flows counts, since an idle stream has no composition.
   */
  public void streams(String name, StreamState expected, StreamState simulated) {
    double idle = 0;
    for (Feed feed : context.plant().feeds()) {
      idle += IDLE * feed.flow();
    }
    double flow = Math.max(idle, Math.max(expected.flow(), simulated.flow()));
    Dimension amountFlow = context.plant().fluid().amount().over(Dimension.TIME);
    int key = Math.max(0, key(context, StreamSums.molarFlows(expected)));
    for (int i = 0; i < context.species(); i++) {
      int s = (key + i) % context.species();
      double amount = expected.molarFlow(s);
      String measure = name + ".F_" + context.plant().species().get(s).name();
      double scale = Math.max(amount, flow * context.accuracy().floor(s));
      add(measure, amountFlow, amount, simulated.molarFlow(s), scale);
    }
    add(name + ".flow", Dimension.FLOW, expected.flow(), simulated.flow(), flow);
    if (expected.flow() > idle) {
      double kelvin = expected.temperature();
      add(name + ".T", Dimension.TEMPERATURE, kelvin, simulated.temperature(), kelvin);
    }
  }

  public Comparison add(
      Measure.Kind kind, String where, int species, double expected, double scale) {
    Measure measure = Measure.of(context.plant(), kind, where, species);
    return add(measure.name(), measure.dimension(), expected, context.end().value(measure), scale);
  }

  public Comparison add(
      String measure, Dimension dimension, double expected, double simulated, double scale) {
    if (!Double.isFinite(expected)) {
      throw new CannotCheck("its equation has no finite solution here");
    }
    double error = simulated == expected ? 0 : Math.abs(simulated - expected) / scale;
    return add(new Item(measure, dimension, expected, simulated, error, error, null));
  }

  public Comparison add(Item item) {
    first = first == null ? item : first;
    if (worst == null || item.excess() > worst.excess() || Double.isNaN(item.excess())) {
      worst = item;
    }
    Check.Symbol granted = item.allowance();
    if (granted != null
        && (allowance == null || Math.abs(granted.value()) > Math.abs(allowance.value()))) {
      allowance = granted;
    }
    return this;
  }

  public boolean isEmpty() {
    return first == null;
  }

  /** The verdict on one unit. */
  public Check check(String title, DesignEquation equation, Unit unit) {
    return check(title, equation, List.of(unit));
  }

  /** The verdict; {@code units} are those whose grids may be to blame for a failure. */
  public Check check(String title, DesignEquation equation, List<? extends Unit> units) {
    boolean passed =
        Objects.requireNonNull(worst).excess()
            <= ErrorScales.MARGIN * context.accuracy().tolerance();
    Item shown = Objects.requireNonNull(passed ? first : worst);
    return new Check(
        equation.detail().isEmpty() ? title : title + ", " + equation.detail(),
        equation.kind(),
        units.size() == 1 ? units.get(0).name() : "",
        equation.text(),
        shown.measure(),
        shown.dimension(),
        shown.expected(),
        shown.simulated(),
        shown.error(),
        passed,
        passed ? "" : advice(units),
        equation.symbols(),
        passed ? allowance : null,
        List.of());
  }

  private String advice(List<? extends Unit> units) {
    String advice =
        "Do not rely on this result to the tolerance asked for. Run again with a smaller"
            + " `tolerance` and see whether it moves to the expected value.";
    for (Unit unit : units) {
      if (unit instanceof Unit.Pfr tube && tube.cells() > 0) {
        return "The fixed grid of "
            + tube.cells()
            + " cells in '"
            + tube.name()
            + "' is too coarse. Give it more `cells`, or remove `cells` to let Backmix choose.";
      }
    }
    return advice;
  }
}
