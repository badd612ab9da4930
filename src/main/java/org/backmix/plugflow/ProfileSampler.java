package org.backmix.plugflow;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Picks parcels along a tube at one time, close enough to be joined by straight lines. Each is
 * within the tolerance; only their spacing is suited to a chart.
 */
final class ProfileSampler {
  /**
   * How closely to draw.
   *
   * @param intervals the fewest along the whole tube
   * @param miss of a straight line, as a share of the chart's scale
   * @param halvings of an interval, at most
   * @param parcels how many may be integrated for this profile alone
   */
  record Detail(int intervals, double miss, int halvings, int parcels) {
    static final Detail FRAME = new Detail(25, 4e-3, 8, 16);
    static final Detail THOROUGH = new Detail(100, 5e-4, 24, 2000);
  }

  private record Sample(int slug, double label, double[] mixture) {}

  /** Two sides that differ by less than this share of the chart's scale are no jump. */
  private static final double NO_JUMP = 1e-5;

  private final SlugTrain train;
  private final ParcelEquations equations;
  private final double time;
  private final Detail detail;
  private final SlugTrain.Outlet outlet;
  private final List<Sample> samples = new ArrayList<>();
  private int parcelsLeft;

  ProfileSampler(SlugTrain train, double time, Detail detail) {
    this.train = train;
    this.time = time;
    this.detail = detail;
    equations = train.slugs.get(0).solver.equations;
    outlet = train.outlet(time);
    parcelsLeft = detail.parcels();
    for (int index = train.slugs.size() - 1; index >= outlet.slug(); index--) {
      addSlug(index);
    }
  }

  private double first(int slug) {
    return slug == outlet.slug() ? outlet.label() : train.first(slug);
  }

  private void addSlug(int index) {
    Slug slug = train.slugs.get(index);
    double high = slug.last(time);
    double low = first(index);
    if (!(high > low) && (index > outlet.slug() || !samples.isEmpty())) {
      return;
    }
    double[] sums = new double[2];
    slug.addVolume(low, high, time, sums);
    int intervals =
        Math.max(1, (int) Math.ceil(detail.intervals() * sums[0] / train.volume - 1e-6));
    Sample before = exact(index, high);
    if (samples.isEmpty() || gap(samples.get(samples.size() - 1), before, before) > NO_JUMP) {
      samples.add(before);
    }
    for (int k = 1; k <= intervals; k++) {
      Sample next =
          k == intervals ? exact(index, low) : sample(index, high - (high - low) * k / intervals);
      if (next != null) {
        bisect(before, next, detail.halvings());
        samples.add(next);
        before = next;
      }
    }
  }

  private void bisect(Sample before, Sample after, int halvings) {
    if (halvings == 0 || gap(before, after, after) <= detail.miss()) {
      return;
    }
    Sample middle = sample(before.slug(), (before.label() + after.label()) / 2);
    if (middle != null && gap(middle, before, after) > detail.miss()) {
      bisect(before, middle, halvings - 1);
      samples.add(middle);
      bisect(middle, after, halvings - 1);
    }
  }

  /** How far a sample is from the mean of two others, on the chart's scale. */
  private double gap(Sample sample, Sample one, Sample other) {
    double gap = 0;
    for (int i = 0; i < equations.states(); i++) {
      double mean = (one.mixture()[i] + other.mixture()[i]) / 2;
      gap = Math.max(gap, Math.abs(sample.mixture()[i] - mean) / equations.chartScale(i));
    }
    return gap;
  }

  /** Null if it would take a parcel of its own, and none is left. */
  private @Nullable Sample sample(int slug, double label) {
    double[] y = new double[equations.getDimension()];
    if (train.slugs.get(slug).interpolate(label, time, y, null)) {
      equations.concentrate(y, y);
      return new Sample(slug, label, y);
    }
    return parcelsLeft-- > 0 ? exact(slug, label) : null;
  }

  private Sample exact(int slug, double label) {
    double[] y = new double[equations.getDimension()];
    train.slugs.get(slug).state(label, time, y, null);
    equations.concentrate(y, y);
    return new Sample(slug, label, y);
  }

  /** Adds the hottest parcel to those picked, and returns its temperature. */
  double addHotSpot() {
    int kelvin = equations.temperatureIndex();
    int top = 0;
    for (int i = 1; i < samples.size(); i++) {
      top =
          samples.get(i).mixture()[kelvin] > samples.get(top).mixture()[kelvin] * (1 + 1e-12)
              ? i
              : top;
    }
    double hottest = samples.get(top).mixture()[kelvin];
    for (int after = Math.min(top + 1, samples.size() - 1); after >= Math.max(1, top); after--) {
      Sample end = samples.get(after);
      Slug slug = train.slugs.get(end.slug());
      Sample start = samples.get(after - 1);
      double high = start.slug() == end.slug() ? start.label() : slug.last(time);
      if (high > end.label()) {
        double label =
            PeakTracker.highest(
                x -> exact(end.slug(), x).mixture()[kelvin], end.label(), high, 1e-6);
        Sample found = exact(end.slug(), label);
        if (found.mixture()[kelvin] > hottest * (1 + 1e-10)) {
          hottest = found.mixture()[kelvin];
          samples.add(after, found);
        }
      }
    }
    return hottest;
  }

  List<TubeContents.Point> points() {
    List<TubeContents.Point> points = new ArrayList<>();
    double[] sums = {0, train.inflow(time)};
    int slug = train.slugs.size() - 1;
    double label = train.slugs.get(slug).last(time);
    for (Sample sample : samples) {
      for (; slug > sample.slug(); label = train.slugs.get(--slug).last(time)) {
        train.slugs.get(slug).addVolume(train.first(slug), label, time, sums);
      }
      train.slugs.get(slug).addVolume(sample.label(), label, time, sums);
      label = sample.label();
      double position =
          points.size() + 1 == samples.size() ? 1 : Math.min(1, sums[0] / train.volume);
      points.add(new TubeContents.Point(position, sample.mixture(), Math.max(0, sums[1])));
    }
    return points;
  }
}
