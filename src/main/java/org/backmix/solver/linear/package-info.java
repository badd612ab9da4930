/** Assembles sparse Jacobians, and solves linear equations with them. */
@NullMarked
package org.backmix.solver.linear;

import org.jspecify.annotations.NullMarked;
