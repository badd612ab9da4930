/**
 * A tube's mesh: its elements, the polynomials in them, and how they follow fronts. It knows no
 * chemistry.
 */
@NullMarked
package org.backmix.tube;

import org.jspecify.annotations.NullMarked;
