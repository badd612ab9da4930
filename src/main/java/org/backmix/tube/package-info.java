/** Internal. A tube's grid, and the values at its cell faces: finite-volume WENO5-Z. */
@NullMarked
package org.backmix.tube;

import org.jspecify.annotations.NullMarked;
