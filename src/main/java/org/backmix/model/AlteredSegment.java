package org.backmix.model;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Another segment, with each plant altered or the clock held. */
public final class AlteredSegment implements Inputs.Segment {
  private final Inputs.Segment segment;
  private final UnaryOperator<Plant> change;

  /** NaN to let the clock run. */
  private final double heldAt;

  private final Plant plant;

  public AlteredSegment(Inputs.Segment segment, UnaryOperator<Plant> change) {
    this(segment, change, Double.NaN, segment.plant());
  }

  /** {@code first} is the plant of the other segment from which this one's is made. */
  AlteredSegment(Inputs.Segment segment, UnaryOperator<Plant> change, double heldAt, Plant first) {
    this.segment = segment;
    this.change = change;
    this.heldAt = heldAt;
    plant = altered(first);
  }

  private Plant altered(Plant other) {
    return other.segment() == null
        ? change.apply(other)
        : change.apply(other.within(null)).within(this);
  }

  private double clock(double time) {
    return Double.isNaN(heldAt) ? time : heldAt;
  }

  @Override
  public Plant plant() {
    return plant;
  }

  @Override
  public Plant at(double time, double[] outputs) {
    return altered(segment.at(clock(time), outputs));
  }

  @Override
  public @Nullable String fault(double time, double[] outputs) {
    return segment.fault(clock(time), outputs);
  }

  @Override
  public Set<String> timed() {
    return Double.isNaN(heldAt) ? segment.timed() : Set.of();
  }

  @Override
  public double start() {
    return segment.start();
  }

  @Override
  public double end() {
    return segment.end();
  }

  @Override
  public double earliest() {
    return segment.earliest();
  }

  @Override
  public double latest() {
    return segment.latest();
  }

  @Override
  public List<Integer> acted() {
    return segment.acted();
  }

  @Override
  public List<Inputs.Action> waiting() {
    return segment.waiting();
  }

  @Override
  public Inputs.Segment next(double[] outputs) {
    return new AlteredSegment(segment.next(outputs), change);
  }

  @Override
  public Inputs.Segment after(Inputs.Action event, double time, double[] outputs) {
    return new AlteredSegment(segment.after(event, time, outputs), change);
  }
}
