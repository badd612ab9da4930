package org.backmix.result;

import java.util.List;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * One simulation, before any check. A number that does not apply is NaN.
 *
 * @param message why the run did not get where it was asked to, or why the state is unstable; else
 *     empty
 * @param stable null unless the status is steady
 * @param energyError the closure of the energy balance, measured like {@code balanceError}
 * @param end the last state; after a failure, the last good one
 * @param trace the transient, thinned to what a plot needs without losing peaks or fronts
 * @param rows the rows of transient.csv: at multiples of {@code every}, or else the trace
 * @param frames a few hundred at most, closest together while the profiles move; the last is at the
 *     end and on the full grid; empty with no tube or cascade
 * @param peaks the highest concentration that each species reached anywhere, feeds included
 */
public record RunResult(
    Scenario scenario,
    Status status,
    String message,
    @Nullable Boolean stable,
    double settlingTime,
    @Nullable Oscillation oscillation,
    double balanceError,
    double energyError,
    Snapshot end,
    Series trace,
    Series rows,
    List<Frame> frames,
    List<GridReport> grids,
    List<HeatReport> heat,
    double[] peaks,
    List<String> warnings) {
  /** Whether the run got where it was asked to go; settling short of an event does not count. */
  public boolean reached() {
    return status == Status.FINISHED
        || (status == Status.STEADY && !(scenario.run().until() instanceof RunSettings.AtEvent));
  }
}
