/**
 * The equations of a row of cells that fluid flows through: stirred tanks, or a tube's fixed grid.
 */
@NullMarked
package org.backmix.dynamics.cells;

import org.jspecify.annotations.NullMarked;
