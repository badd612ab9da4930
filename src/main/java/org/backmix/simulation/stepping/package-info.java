/** Takes one plant forward in time, until an event, a steady state or an oscillation. Internal. */
@NullMarked
package org.backmix.simulation.stepping;

import org.jspecify.annotations.NullMarked;
