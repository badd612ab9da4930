/** The balances of batch and semibatch reactors. */
@NullMarked
package org.backmix.dynamics.vessel;

import org.jspecify.annotations.NullMarked;
