/** The balances of what lies beyond a reactor's wall: reservoirs, jackets and coils. */
@NullMarked
package org.backmix.dynamics.coolant;

import org.jspecify.annotations.NullMarked;
