/** What the equations of every unit are written in: streams, states and the control volume. */
@NullMarked
package org.backmix.dynamics.unit;

import org.jspecify.annotations.NullMarked;
