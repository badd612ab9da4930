/** How units are joined: their order and loops, the nominal flows, and where pressures are set. */
@NullMarked
package org.backmix.dynamics.flowsheet;

import org.jspecify.annotations.NullMarked;
