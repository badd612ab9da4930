/** Internal. Rate laws compiled for speed, with exact gradients, and safe through depletion. */
@NullMarked
package org.backmix.kinetics;

import org.jspecify.annotations.NullMarked;
