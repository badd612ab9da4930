/** Rate laws compiled for speed, with exact gradients, and safe through depletion. Internal. */
@NullMarked
package org.backmix.kinetics;

import org.jspecify.annotations.NullMarked;
