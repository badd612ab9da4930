package org.backmix.plugflow;

import static org.backmix.plugflow.Chebyshev.HIGHEST;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.backmix.solver.Trajectory;

/**
 * The integral over a slug of something that each parcel has, such as its volume, with its rate of
 * change. The quantity is tabulated as a double Chebyshev series, in label and in age, so even a
 * reaction that is over in an instant is integrated exactly.
 *
 * <p>Neighbouring parcels may ignite at different ages, and then differ greatly at any one age. So
 * the table's age is stretched along the slug, by 1 + skew × u for u from −1 to 1, until they
 * ignite together. Where that is not enough, the slug's two halves take over.
 */
final class SlugIntegral {
  private static final double MOST_SKEW = 0.3;

  /**
   * The table's share of the error allowed. Each slug's error shows in the flow, so it is small.
   */
  private static final double TABLE_SHARE = 0.1;

  /**
   * A volume is halved this many times at most, and anything else, which is only reported, less.
   */
  private static final int MOST_HALVINGS = 20;

  private static final int MOST_HALVINGS_REPORTED = 4;

  /** What a table's sample and a quadrature cost for each parcel, in explicit steps of one. */
  private static final double SAMPLE_WORK = 0.1;

  private static final double QUADRATURE_WORK = 0.4;

  /** A quadrature over a whole piece costs this for all the parcels together. */
  private static final double WHOLE_QUADRATURE_WORK = 0.6;

  /** A parcel's change is marked by one time for each of this many equal parts. */
  private static final int BUSY_TIMES = 3;

  /** The table reaches this many times the age that is asked for. */
  private static final double AHEAD = 1.1;

  private final Slug slug;
  private final ParcelSolver solver;
  private final ToDoubleFunction<double[]> quantity;
  private final boolean ofVolume;
  private final int halvings;

  /** In stretched age. */
  private final List<TablePiece> table;

  private final double[] y;
  private final double[][] byNode = new double[HIGHEST + 1][1];
  private List<SlugIntegral> halves = List.of();
  private int degree;
  private double skew;
  private boolean aligned;
  private double scale;

  SlugIntegral(
      Slug slug, ToDoubleFunction<double[]> quantity, boolean ofVolume, List<TablePiece> table) {
    this(slug, quantity, ofVolume, table, 0);
  }

  private SlugIntegral(
      Slug slug,
      ToDoubleFunction<double[]> quantity,
      boolean ofVolume,
      List<TablePiece> table,
      int halvings) {
    this.table = table;
    this.slug = slug;
    this.quantity = quantity;
    this.ofVolume = ofVolume;
    this.halvings = halvings;
    solver = slug.solver;
    y = new double[solver.size];
    degree = slug.degree();
  }

  /** Adds the integral between two labels, and its derivative by time, to a pair. */
  void add(double low, double high, double time, double[] sums) {
    if (!(high > low)) {
      return;
    }
    double first = stretchedAge(low, time);
    double last = stretchedAge(high, time);
    if (halves.isEmpty() && (table.isEmpty() || Math.max(first, last) > covered())) {
      cover(Math.max(first, last));
      add(low, high, time, sums);
      return;
    }
    for (SlugIntegral half : halves) {
      half.add(Math.max(low, half.slug.from()), Math.min(high, half.slug.to()), time, sums);
    }
    double youngest = Math.min(first, last);
    double oldest = Math.max(first, last);
    for (TablePiece piece : table) {
      if (piece.from() <= youngest && oldest <= piece.to()) {
        overLabels(piece, low, high, time, sums);
        return;
      }
      if (piece.to() > youngest && piece.from() < oldest) {
        overAges(piece, Math.max(youngest, piece.from()), Math.min(oldest, piece.to()), time, sums);
      }
    }
  }

  /** The times at which the slug's first parcel, or its last, changes fastest. */
  void addBusyTimes(boolean first, DoubleConsumer times) {
    if (!halves.isEmpty()) {
      halves.get(first ? 0 : 1).addBusyTimes(first, times);
    }
    double total = 0;
    for (TablePiece piece : table) {
      total += piece.change();
    }
    double passed = 0;
    for (TablePiece piece : table) {
      double before = passed;
      passed += piece.change();
      if (Math.round(BUSY_TIMES * passed / total) > Math.round(BUSY_TIMES * before / total)) {
        double age = (piece.from() + piece.to()) / 2 * (1 + (first ? -skew : skew));
        times.accept(slug.startTime(first ? slug.from() : slug.to()) + age);
      }
    }
  }

  private double covered() {
    return table.isEmpty() ? 0 : table.get(table.size() - 1).to();
  }

  private double stretchedAge(double label, double time) {
    return slug.age(label, time) / (1 + skew * slug.start.scaled(label));
  }

  private void overLabels(TablePiece piece, double low, double high, double time, double[] sums) {
    for (int i = 0; i < GaussRule.POINTS; i++) {
      double label = low + (high - low) * GaussRule.point(i);
      addPoint(
          piece.at(stretchedAge(label, time)),
          slug.start.scaled(label),
          (high - low) * GaussRule.weight(i),
          sums);
    }
    solver.spend(QUADRATURE_WORK * (degree + 1));
  }

  /** With the age as the variable, a layer far thinner than the slug is not lost to rounding. */
  private void overAges(TablePiece piece, double low, double high, double time, double[] sums) {
    if (degree == 0 && slug.start.degree(solver.size) == 0) {
      double flow = slug.density(slug.from());
      sums[0] += flow * piece.series.integral(0, low, high);
      sums[1] += flow * (piece.series.value(0, high) - piece.series.value(0, low));
      return;
    }
    double halfWidth = slug.start.width() / 2;
    double middleAge = time - slug.startTime(slug.from() + halfWidth);
    double halfDuration = slug.resident() ? 0 : halfWidth;
    boolean whole = low == piece.from() && high == piece.to();
    for (int i = 0; i < GaussRule.POINTS; i++) {
      double age = low + (high - low) * GaussRule.point(i);
      double spread = halfDuration + skew * age;
      double u = Math.max(-1, Math.min(1, (middleAge - age) / spread));
      double labelsPerAge = halfWidth * (1 + skew * u) / Math.abs(spread);
      double[] terms = whole ? piece.atGaussPoint(i) : piece.at(age);
      addPoint(terms, u, labelsPerAge * (high - low) * GaussRule.weight(i), sums);
    }
    solver.spend(whole ? WHOLE_QUADRATURE_WORK : QUADRATURE_WORK * (degree + 1));
  }

  private void addPoint(double[] terms, double u, double weight, double[] sums) {
    double value = 0;
    double slope = 0;
    double term = 1;
    double before = u;
    for (int k = 0; k < terms.length; k += 2) {
      value += term * terms[k];
      slope += term * terms[k + 1];
      double next = 2 * u * term - before;
      before = term;
      term = next;
    }
    double entered = weight * Chebyshev.sum(slug.start.coefficients()[solver.size], u);
    sums[0] += entered * value;
    sums[1] += entered * slope / (1 + skew * u);
  }

  /** Extends the table to an age, or else changes it to one that may reach so far. */
  private void cover(double age) {
    // Few parcels grow much older than a pass, so the table stops doubling there.
    double to =
        Math.max(
            Math.max(AHEAD * age, Math.min(2 * covered(), solver.duration())), solver.ofTime());
    scale = ofVolume ? 1 : Math.max(scale, largestAt(to));
    double allowed = solver.relative();
    List<Chebyshev> pieces =
        new AdaptiveFit(
                degree + 1,
                this::sample,
                (f, least, most) -> TABLE_SHARE * allowed * (scale + most),
                0)
            .over(covered(), to);
    double error = error(pieces, degree) / (allowed * scale);
    if (!(error > 1) || halvings == (ofVolume ? MOST_HALVINGS : MOST_HALVINGS_REPORTED)) {
      pieces.forEach(piece -> table.add(new TablePiece(piece)));
      return;
    }
    table.clear();
    if (degree < HIGHEST
        && (degree <= 4
            || AdaptiveFit.promising(error(pieces, degree / 2) / (allowed * scale), error))) {
      degree *= 2;
    } else if (aligned || !align(to)) {
      Slug[] parts = slug.halves();
      halves =
          List.of(
              new SlugIntegral(parts[0], quantity, ofVolume, new ArrayList<>(), halvings + 1),
              new SlugIntegral(parts[1], quantity, ofVolume, new ArrayList<>(), halvings + 1));
    }
  }

  private double largestAt(double age) {
    double largest = 0;
    for (int index = 0; index <= HIGHEST; index += HIGHEST / Math.max(1, degree)) {
      largest = Math.max(largest, Math.abs(atNode(index, age)));
    }
    return largest;
  }

  private double atNode(int index, double age) {
    double own = age * (1 + skew * Chebyshev.node(index));
    slug.node(index, own).state(own, y);
    return quantity.applyAsDouble(y);
  }

  private void sample(double age, double[] coefficients, double[] noise) {
    solver.spend(SAMPLE_WORK * (degree + 1));
    if (degree == 0) {
      coefficients[0] = atNode(0, age);
      return;
    }
    for (int index = 0; index <= HIGHEST; index += HIGHEST / degree) {
      byNode[index][0] = atNode(index, age);
    }
    for (int k = 0; k <= degree; k++) {
      coefficients[k] = Chebyshev.coefficient(byNode, 0, degree, k);
    }
  }

  /**
   * The size of the terms at a degree in the label. A slug that enters in less time than a piece
   * spans holds only that share of the piece's change.
   */
  private double error(List<Chebyshev> pieces, int ofDegree) {
    double worst = 0;
    for (int p = 0; ofDegree > 0 && p < pieces.size(); p++) {
      Chebyshev piece = pieces.get(p);
      double tail = piece.bound(ofDegree) + (ofDegree > 2 ? 0.25 * piece.bound(ofDegree - 1) : 0);
      double share = slug.resident() ? 1 : Math.min(1, slug.start.width() / piece.width());
      worst = Math.max(worst, share * tail);
    }
    return worst;
  }

  /** Finds the skew from where the end parcels change fastest; false if they have no such age. */
  private boolean align(double age) {
    aligned = true;
    double first = steepestAge(slug.node(0, (1 + MOST_SKEW) * age));
    double last = steepestAge(slug.node(HIGHEST, (1 + MOST_SKEW) * age));
    double wanted = (last - first) / (last + first);
    skew = Math.abs(wanted) <= MOST_SKEW ? wanted : 0;
    return skew != 0;
  }

  /** The mean age, weighted by the square of the rate of change. */
  private double steepestAge(Trajectory parcel) {
    double weights = 0;
    double sum = 0;
    parcel.state(0, y);
    double before = quantity.applyAsDouble(y);
    for (int step = 1; step <= parcel.steps(); step++) {
      parcel.state(parcel.time(step), y);
      double change = quantity.applyAsDouble(y) - before;
      double weight = change * change / (parcel.time(step) - parcel.time(step - 1));
      weights += weight;
      sum += weight * (parcel.time(step) + parcel.time(step - 1)) / 2;
      before += change;
    }
    return sum / weights;
  }
}
