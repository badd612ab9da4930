/** Dimensions and units of measure. */
@NullMarked
package org.backmix.quantity;

import org.jspecify.annotations.NullMarked;
