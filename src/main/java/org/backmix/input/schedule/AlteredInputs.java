package org.backmix.input.schedule;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.backmix.model.AlteredSegment;
import org.backmix.model.Inputs;
import org.backmix.model.Plant;
import org.jspecify.annotations.Nullable;

/** Other inputs, with every plant altered. */
record AlteredInputs(Inputs inputs, UnaryOperator<Plant> change) implements Inputs {
  @Override
  public Segment first() {
    return new AlteredSegment(inputs.first(), change);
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
}
