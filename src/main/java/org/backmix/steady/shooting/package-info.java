/**
 * The fast path for sweeps: the steady state of a small, plain plant, one unit after another, in
 * less time than it takes to build its network.
 */
@NullMarked
package org.backmix.steady.shooting;

import org.jspecify.annotations.NullMarked;
