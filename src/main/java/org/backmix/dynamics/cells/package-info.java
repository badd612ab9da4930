/** The balances of a row of cells: stirred tanks, and tubes on a fixed grid. */
@NullMarked
package org.backmix.dynamics.cells;

import org.jspecify.annotations.NullMarked;
