/** Finds a network's steady states without integrating its start-up, and their stability. */
@NullMarked
package org.backmix.steady;

import org.jspecify.annotations.NullMarked;
