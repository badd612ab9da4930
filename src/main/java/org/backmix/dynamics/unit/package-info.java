/** What every unit's equations are built from: the fluid, streams, unknowns and derivatives. */
@NullMarked
package org.backmix.dynamics.unit;

import org.jspecify.annotations.NullMarked;
