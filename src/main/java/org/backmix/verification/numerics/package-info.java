/** The numerical methods of the checks, which share nothing with the simulator's. Internal. */
@NullMarked
package org.backmix.verification.numerics;

import org.jspecify.annotations.NullMarked;
