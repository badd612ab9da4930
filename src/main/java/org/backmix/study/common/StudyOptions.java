package org.backmix.study.common;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What the caller, and not the scenario, says about a study.
 *
 * @param folder where the results will be written, or null if nothing may be written
 * @param part which share of a sweep to run, counted from 1
 * @param merge whether to join a sweep's finished parts, and run nothing
 */
public record StudyOptions(@Nullable Path folder, int part, int parts, boolean merge) {
  /** The whole study, in memory. */
  public static final StudyOptions NONE = new StudyOptions(null, 1, 1, false);
}
