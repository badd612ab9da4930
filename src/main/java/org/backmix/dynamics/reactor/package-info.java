/** What all reactors share: their conditions, the balances of a batch, and running totals. */
@NullMarked
package org.backmix.dynamics.reactor;

import org.jspecify.annotations.NullMarked;
