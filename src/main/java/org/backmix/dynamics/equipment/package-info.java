/** The equations of the units that hold no fluid. */
@NullMarked
package org.backmix.dynamics.equipment;

import org.jspecify.annotations.NullMarked;
