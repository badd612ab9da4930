/** Reads the feeds, the units and the streams that join them. */
@NullMarked
package org.backmix.input.flowsheet;

import org.jspecify.annotations.NullMarked;
