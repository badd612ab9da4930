/** Internal. The performance equations, which check a run and share no numerical code with it. */
@NullMarked
package org.backmix.verification;

import org.jspecify.annotations.NullMarked;
