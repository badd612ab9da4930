/** Checks a run against the performance equations, with no numerical code in common. Internal. */
@NullMarked
package org.backmix.verification;

import org.jspecify.annotations.NullMarked;
