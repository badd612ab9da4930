/**
 * Holds a transient against an independent solution or, once it has settled, the steady equations.
 * Internal.
 */
@NullMarked
package org.backmix.verification.unsteady;

import org.jspecify.annotations.NullMarked;
