package org.backmix.verification.design;

import java.util.List;
import org.backmix.model.Measure;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.result.Check;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.balance.SymbolTable;
import org.backmix.verification.chemistry.ErrorScales;
import org.backmix.verification.numerics.Calculus;
import org.jspecify.annotations.Nullable;

/**
 * A layout whose size, at a given final conversion, depends on one free conversion X1: at the
 * mixing point of a recycle reactor, or between two reactors.
 */
public final class SmallestDesign {
  private enum Shape {
    RECYCLE("best recycle ratio", "1/(-r_1) = 1/(X - X_1) integral[X_1, X] dX/(-r)"),
    TWO_TANKS("best two tanks", "d/dX_1 (1/(-r_1)) = (1/(-r_2) - 1/(-r_1))/X_1"),
    TANK_THEN_TUBE("best tank before a tube", "dr/dX_1 = 0");

    final String title;
    final String equation;

    Shape(String title, String equation) {
      this.title = title;
      this.equation = equation;
    }
  }

  private static final int SCAN = 60;

  private final CheckContext context;
  private final Shape shape;
  private final RateCurve curve;
  private final Unit.Reactor first;
  private final double overall;
  private final double chosen;

  private SmallestDesign(
      CheckContext context, Shape shape, RateCurve curve, Unit.Reactor first, double x, double x1) {
    this.context = context;
    this.shape = shape;
    this.curve = curve;
    this.first = first;
    overall = x;
    chosen = x1;
  }

  /** Null for any other layout, or where the reactors do not share one curve of rates. */
  public static @Nullable SmallestDesign of(CheckContext context) {
    PlantLayout layout = new PlantLayout(context.plant());
    List<Unit.Reactor> reactors =
        layout.inFlowOrder().stream()
            .filter(Unit.Reactor.class::isInstance)
            .map(Unit.Reactor.class::cast)
            .toList();
    List<PlantLayout.Loop> loops = layout.loops();
    if (reactors.isEmpty() || reactors.size() + loops.size() != 2) {
      return null;
    }
    Unit.Reactor first = reactors.get(0);
    Unit.Reactor last = reactors.get(reactors.size() - 1);
    boolean tube = last instanceof Unit.Pfr pfr && !pfr.dispersed();
    boolean recycled = !loops.isEmpty();
    boolean inSeries =
        isTank(first)
            && (tube || isTank(last))
            && layout.sources(last.name()).equals(List.of(first.name()));
    List<String> in = recycled ? loops.get(0).fresh() : layout.sources(first.name());
    String out = recycled ? loops.get(0).forward() : last.name();
    if (!(recycled ? tube : inSeries) || !layout.spansPlant(in, out)) {
      return null;
    }
    RateCurve curve = RateCurve.of(context, first, StreamSums.joined(context, in));
    StreamState product = context.end().stream(out);
    if (curve == null
        || curve.perCatalyst()
        || !curve.holdsIn(last)
        || !curve.passesThrough(product)) {
      return null;
    }
    double x = curve.conversion(product);
    if (!(x > 1e-3 && x < curve.limit() * (1 - 1e-9) && curve.rate(x) > 0)) {
      return null;
    }
    double x1 =
        recycled
            ? x * loops.get(0).ratio() / (loops.get(0).ratio() + 1)
            : curve.conversion(context.end().stream(first.name()));
    Shape shape = recycled ? Shape.RECYCLE : tube ? Shape.TANK_THEN_TUBE : Shape.TWO_TANKS;
    return new SmallestDesign(context, shape, curve, first, x, x1);
  }

  public Check check() {
    double best = nearestMinimum();
    double excess = Math.max(0, size(chosen) / size(best) - 1);
    boolean passed = excess <= ErrorScales.MARGIN * context.accuracy().tolerance();
    boolean recycle = shape == Shape.RECYCLE;
    Dimension rate = new SymbolTable(context).rateDimension(false);
    return new Check(
        shape.title,
        Check.Kind.DESIGN_INTEGRAL,
        "",
        shape.equation,
        recycle
            ? "recycle ratio"
            : Measure.of(context.plant(), Measure.Kind.CONVERSION, first.name(), curve.key())
                .name(),
        Dimension.NONE,
        recycle ? best / (overall - best) : best,
        recycle ? chosen / (overall - chosen) : chosen,
        excess,
        passed,
        passed
            ? ""
            : "A design that is "
                + Numbers.format(100 * excess / (1 + excess), 2)
                + "% smaller reaches the same conversion. Start the search nearer to the expected"
                + " value, or narrow the bounds in `vary`.",
        new SymbolTable(context)
            .number("X", overall)
            .number("X_1", best)
            .add("-r_1", rate, curve.rate(best))
            .add("-r_2", rate, curve.rate(overall))
            .solved("")
            .symbols(),
        null,
        List.of());
  }

  private static boolean isTank(Unit.Reactor reactor) {
    return reactor instanceof Unit.Tanks tanks && tanks.tanks() == 1;
  }

  /** Walks downhill from the chosen X1 until the condition changes sign, or X1 runs out. */
  private double nearestMinimum() {
    double sign = Math.signum(slope(chosen));
    double end = overall * (sign > 0 ? 1e-9 : 1 - 1e-9);
    double before = chosen;
    for (int i = 1; i <= SCAN; i++) {
      double next = chosen + (end - chosen) * i * i / (SCAN * SCAN);
      if (slope(next) * sign < 0) {
        return Calculus.root(this::slope, Math.min(before, next), Math.max(before, next));
      }
      before = next;
    }
    return end;
  }

  /** V/F0. */
  private double size(double x1) {
    return switch (shape) {
      case RECYCLE -> overall * area(x1, overall, 0) / (overall - x1);
      case TWO_TANKS -> x1 * height(x1) + (overall - x1) * height(overall);
      case TANK_THEN_TUBE -> x1 * height(x1) + area(x1, overall, 0);
    };
  }

  /** The condition's one side less the other, which has the sign of d(size)/dX1. */
  private double slope(double x1) {
    double step = 1e-5 * Math.min(x1, curve.limit() - x1);
    double rise = (height(x1 + step) - height(x1 - step)) / (2 * step);
    return switch (shape) {
      case RECYCLE -> area(x1, overall, 0) / (overall - x1) - height(x1);
      case TWO_TANKS -> rise - (height(overall) - height(x1)) / x1;
      case TANK_THEN_TUBE -> rise;
    };
  }

  private double height(double conversion) {
    return 1 / curve.rate(conversion);
  }

  private double area(double from, double to, int depth) {
    double middle = (from + to) / 2;
    double halves = panel(from, middle) + panel(middle, to);
    return depth < 40 && Math.abs(halves - panel(from, to)) > 1e-9 * Math.abs(halves)
        ? area(from, middle, depth + 1) + area(middle, to, depth + 1)
        : halves;
  }

  private double panel(double from, double to) {
    context.budget().spend(1000);
    return Calculus.integral(this::height, from, to);
  }
}
