/**
 * A tube's fixed grid: its cells, and the values at their faces, by a linear scheme of high order
 * where there is dispersion and by WENO where a front is a jump.
 */
@NullMarked
package org.backmix.tube;

import org.jspecify.annotations.NullMarked;
