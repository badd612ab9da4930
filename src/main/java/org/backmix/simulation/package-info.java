/** Runs a scenario: follows its schedule, and gathers the result. Internal. */
@NullMarked
package org.backmix.simulation;

import org.jspecify.annotations.NullMarked;
