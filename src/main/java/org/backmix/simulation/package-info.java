/**
 * Runs a scenario: follows its schedule, refines its fixed grids, and gathers the result. Internal.
 */
@NullMarked
package org.backmix.simulation;

import org.jspecify.annotations.NullMarked;
