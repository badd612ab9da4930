/** The heat exchanger between two streams. */
@NullMarked
package org.backmix.dynamics.exchanger;

import org.jspecify.annotations.NullMarked;
