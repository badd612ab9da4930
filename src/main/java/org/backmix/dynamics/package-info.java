/** Internal. Each unit's balances on its slice of the state, joined into one system. */
@NullMarked
package org.backmix.dynamics;

import org.jspecify.annotations.NullMarked;
