/** Finds the eigenvalues that decide whether a steady state is stable. */
@NullMarked
package org.backmix.solver.eigen;

import org.jspecify.annotations.NullMarked;
