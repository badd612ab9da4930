/** Keeps the rows and profiles of a transient that its results need. Internal. */
@NullMarked
package org.backmix.simulation.recording;

import org.jspecify.annotations.NullMarked;
