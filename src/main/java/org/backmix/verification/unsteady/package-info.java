/** The independent solution of a transient, and its comparison with the run. Internal. */
@NullMarked
package org.backmix.verification.unsteady;

import org.jspecify.annotations.NullMarked;
