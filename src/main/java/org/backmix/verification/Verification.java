package org.backmix.verification;

import java.util.List;
import org.backmix.result.Check;

/**
 * What the equations say of a run.
 *
 * @param warnings one for each check that could not be made, with the reason
 */
public record Verification(List<Check> checks, List<String> warnings) {}
