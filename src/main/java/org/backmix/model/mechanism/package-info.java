/**
 * What a mechanism file says, as plain data: thermochemistry, elements and rate coefficients. All
 * is in SI units with the mole, not the kilomole. Internal.
 */
@NullMarked
package org.backmix.model.mechanism;

import org.jspecify.annotations.NullMarked;
