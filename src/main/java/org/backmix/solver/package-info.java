/** Integrates differential equations, stiff or not. It knows no chemistry. */
@NullMarked
package org.backmix.solver;

import org.jspecify.annotations.NullMarked;
