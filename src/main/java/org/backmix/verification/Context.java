package org.backmix.verification;

import java.util.List;
import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.result.Frame;
import org.backmix.result.Monitor;
import org.backmix.result.Profile;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.jspecify.annotations.Nullable;

/** What the checks of one run share. {@code kinetics} is that of {@code plant}. */
record Context(RunResult run, Plant plant, Kinetics kinetics, Accuracy accuracy, Budget budget) {
  static Context of(RunResult run, Monitor monitor) {
    Accuracy accuracy = new Accuracy(run);
    Plant plant = run.end().plant();
    return new Context(
        run, plant, new Kinetics(plant, accuracy), accuracy, new Budget(monitor, run.status()));
  }

  /** The same run at a time when another plant was in force. */
  Context during(Plant other) {
    return new Context(run, other, new Kinetics(other, accuracy), accuracy, budget);
  }

  Snapshot end() {
    return run.end();
  }

  int species() {
    return plant.species().size();
  }

  /**
   * Whether nothing flows through a reactor, but for the last breath of a gas whose feed stopped.
   */
  boolean idle(Unit.Reactor reactor) {
    double flow = end().reactor(reactor.name()).inlet().flow();
    boolean stopped = false;
    for (Feed feed : plant.feeds()) {
      stopped |= feed.flow() == 0;
    }
    return !(flow > 0)
        || (stopped
            && end().time() > 0
            && flow * end().time() < accuracy.tolerance() * reactor.volume());
  }

  /** The last profile of a tube or a cascade. */
  @Nullable Profile profile(String unit) {
    List<Frame> frames = run.frames();
    return frames.isEmpty() ? null : frames.get(frames.size() - 1).profiles().get(unit);
  }
}
