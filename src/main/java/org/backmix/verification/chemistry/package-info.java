/**
 * The checks' own rate laws and thermochemistry, from the constants as they were written. Internal.
 */
@NullMarked
package org.backmix.verification.chemistry;

import org.jspecify.annotations.NullMarked;
