/**
 * Internal. Stiff integration, Newton's method, sparse algebra and eigenvalues. It knows no
 * chemistry.
 */
@NullMarked
package org.backmix.solver;

import org.jspecify.annotations.NullMarked;
