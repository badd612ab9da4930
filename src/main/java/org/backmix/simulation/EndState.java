package org.backmix.simulation;

import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.jspecify.annotations.Nullable;

/**
 * Where a run ends, without its transient. The fields mean what they do in {@link RunResult}.
 *
 * @param end its time is NaN if the steady state was found without integrating
 */
public record EndState(Status status, String message, @Nullable Boolean stable, Snapshot end) {}
