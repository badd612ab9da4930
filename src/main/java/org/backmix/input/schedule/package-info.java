/**
 * Inputs that change during a run: steps, ramps, events, logs, formulas of time and controllers.
 */
@NullMarked
package org.backmix.input.schedule;

import org.jspecify.annotations.NullMarked;
