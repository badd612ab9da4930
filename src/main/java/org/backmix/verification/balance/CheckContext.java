package org.backmix.verification.balance;

import java.util.List;
import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.result.Frame;
import org.backmix.result.Monitor;
import org.backmix.result.Profile;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.verification.chemistry.ErrorScales;
import org.backmix.verification.chemistry.ReferenceKinetics;
import org.backmix.verification.numerics.CheckBudget;
import org.jspecify.annotations.Nullable;

/** What the checks of one run share. {@code kinetics} is that of {@code plant}. */
public record CheckContext(
    RunResult run,
    Plant plant,
    ReferenceKinetics kinetics,
    ErrorScales accuracy,
    CheckBudget budget) {
  public static CheckContext of(RunResult run, Monitor monitor) {
    ErrorScales accuracy = new ErrorScales(run);
    Plant plant = run.end().plant();
    return new CheckContext(
        run,
        plant,
        new ReferenceKinetics(plant, accuracy),
        accuracy,
        new CheckBudget(monitor, run.status()));
  }

  /** The same run at a time when another plant was in force. */
  public CheckContext during(Plant other) {
    return new CheckContext(run, other, new ReferenceKinetics(other, accuracy), accuracy, budget);
  }

  public Snapshot end() {
    return run.end();
  }

  public int species() {
    return plant.species().size();
  }

  /**
   * Whether nothing flows through a reactor, but for the last breath of a gas whose feed stopped.
   */
  public boolean idle(Unit.Reactor reactor) {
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
  public @Nullable Profile profile(String unit) {
    List<Frame> frames = run.frames();
    return frames.isEmpty() ? null : frames.get(frames.size() - 1).profiles().get(unit);
  }
}
