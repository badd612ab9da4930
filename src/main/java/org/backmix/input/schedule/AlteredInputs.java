package org.backmix.input.schedule;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.backmix.model.Inputs;
import org.backmix.model.Plant;
import org.jspecify.annotations.Nullable;

/** Other inputs, with every plant altered. */
record AlteredInputs(Inputs inputs, UnaryOperator<Plant> change) implements Inputs {
  @Override
  public Segment first() {
    return new Altered(inputs.first(), change);
  }

  @Override
  public boolean isStepwise() {
    return inputs.isStepwise();
  }

  @Override
  public double lastChange() {
    return inputs.lastChange();
  }

  @Override
  public Map<String, Driver> driven() {
    return inputs.driven();
  }

  @Override
  public List<Action> actions() {
    return inputs.actions();
  }

  @Override
  public @Nullable Log log() {
    return inputs.log();
  }

  @Override
  public Inputs map(UnaryOperator<Plant> next) {
    return new AlteredInputs(this, next);
  }

  private record Altered(Segment segment, UnaryOperator<Plant> change, Plant plant)
      implements Segment {
    Altered(Segment segment, UnaryOperator<Plant> change) {
      this(segment, change, segment.plant().map(change));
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
    public Segment next(double[] outputs) {
      return new Altered(segment.next(outputs), change);
    }

    @Override
    public List<Action> waiting() {
      return segment.waiting();
    }

    @Override
    public Segment after(Action event, double time, double[] outputs) {
      return new Altered(segment.after(event, time, outputs), change);
    }
  }
}
