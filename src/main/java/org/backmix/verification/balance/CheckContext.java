package org.backmix.verification.balance;

import java.util.List;
import java.util.Map;
import org.backmix.model.Feed;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.result.Frame;
import org.backmix.result.Monitor;
import org.backmix.result.Profile;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.result.StreamState;
import org.backmix.verification.chemistry.ErrorScales;
import org.backmix.verification.chemistry.ReferenceKinetics;
import org.backmix.verification.chemistry.ReferenceThermo;
import org.backmix.verification.numerics.CheckBudget;
import org.jspecify.annotations.Nullable;

/**
 * What the checks of one result share.
 *
 * @param profiles the last of each tube and cascade, which serve only as first guesses
 * @param plant that of {@code thermo} and {@code kinetics}
 * @param drops whether the pressure differs from stream to stream
 */
public record CheckContext(
    Scenario scenario,
    Snapshot end,
    Map<String, Profile> profiles,
    Plant plant,
    boolean drops,
    ReferenceThermo thermo,
    ReferenceKinetics kinetics,
    ErrorScales accuracy,
    CheckBudget budget) {

  public static CheckContext of(RunResult run, Monitor monitor) {
    List<Frame> frames = run.frames();
    return of(
        run.scenario(),
        run.end(),
        frames.isEmpty() ? Map.of() : frames.get(frames.size() - 1).profiles(),
        new ErrorScales(run.scenario(), run.end().plant(), run.peaks()),
        new CheckBudget(monitor, run.status()));
  }

  /** For a steady state that was found without a start-up. */
  public static CheckContext of(
      Scenario scenario, Snapshot state, Map<String, Profile> profiles, Monitor monitor) {
    double[] peaks = new double[state.plant().species().size()];
    for (int s = 0; s < peaks.length; s++) {
      for (StreamState stream : state.streams().values()) {
        peaks[s] = stream.concentrations()[s] > peaks[s] ? stream.concentrations()[s] : peaks[s];
      }
      for (Profile profile : profiles.values()) {
        for (double c : profile.concentrations()[s]) {
          peaks[s] = c > peaks[s] ? c : peaks[s];
        }
      }
    }
    return of(
        scenario,
        state,
        profiles,
        new ErrorScales(scenario, state.plant(), peaks),
        new CheckBudget(monitor, Status.STEADY));
  }

  private static CheckContext of(
      Scenario scenario,
      Snapshot end,
      Map<String, Profile> profiles,
      ErrorScales scales,
      CheckBudget budget) {
    Plant plant = end.plant();
    boolean drops = plant.pressureVaries();
    ReferenceThermo thermo = new ReferenceThermo(plant);
    ReferenceKinetics kinetics = new ReferenceKinetics(plant, plant.reactions(), thermo, scales);
    return new CheckContext(
        scenario, end, profiles, plant, drops, thermo, kinetics, scales, budget);
  }

  /** The same result, at a time when another plant was in force. */
  public CheckContext during(Plant other) {
    if (ReferenceKinetics.same(plant, other)) {
      return this;
    }
    ReferenceThermo then = thermo.in(other);
    return new CheckContext(
        scenario,
        end,
        profiles,
        other,
        drops,
        then,
        kinetics.with(other, other.reactions(), then),
        accuracy,
        budget);
  }

  /** The same, with the checks' own solutions at their full accuracy. */
  public CheckContext finer() {
    return new CheckContext(
        scenario, end, profiles, plant, drops, thermo, kinetics, accuracy.finer(), budget);
  }

  public int species() {
    return plant.species().size();
  }

  public String speciesName(int index) {
    return plant.species().get(index).name();
  }

  /** The simulated value of a measure that belongs to no species. */
  public double simulated(Measure.Kind kind, String place) {
    return end.value(Measure.of(plant, kind, place, -1));
  }

  /**
   * Whether nothing flows through a reactor, but for the last breath of a gas whose feed stopped.
   */
  public boolean idle(Unit.Reactor reactor) {
    double flow = end.reactor(reactor.name()).inlet().flow();
    boolean stopped = false;
    for (Feed feed : plant.feeds()) {
      stopped |= feed.flow() == 0;
    }
    return !(flow > 0)
        || (stopped
            && end.time() > 0
            && flow * end.time() < accuracy.tolerance() * reactor.volume());
  }

  public @Nullable Profile profile(String unit) {
    return profiles.get(unit);
  }
}
