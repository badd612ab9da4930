/** The design equations of reactors and loops at steady state, and of a batch. Internal. */
@NullMarked
package org.backmix.verification.steady;

import org.jspecify.annotations.NullMarked;
