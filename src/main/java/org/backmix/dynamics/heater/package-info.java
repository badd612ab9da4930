/** The heater or cooler, which brings a stream to a temperature. */
@NullMarked
package org.backmix.dynamics.heater;

import org.jspecify.annotations.NullMarked;
